using System.Globalization;

namespace Promises.Benchmarks;

/// <summary>The command line.</summary>
internal sealed class Options
{
    public const string Usage = """
        With no NAME, measures every case on .NET and on Mono, each in a process of its own, and prints the report.
          --report FOLDER  also writes it into FOLDER/performance.md, and draws FOLDER/performance.svg
        With a NAME, measures that case in this process.
          --mono           on Mono
          --only WHO       one contender, such as ours, 'ours, flow off' or Task: for a profiler
          --raw            prints lines for the report to read
        With either:
          --seconds N      the time to measure each contender for; 1 by default
          --dry            runs each contender once, to show that it works
          --peers FOLDER   adds the contenders of FOLDER/net/Peers.dll and FOLDER/mono/Peers.dll
        """;

    private Options(Queue<string> arguments)
    {
        while (arguments.TryDequeue(out var argument))
        {
            string Value() => arguments.TryDequeue(out var value) ? value : throw new UsageException($"{argument} needs a value.");

            switch (argument)
            {
                case "--report": ReportFolder = Value(); break;
                case "--peers": PeersFolder = Value(); break;
                case "--only": Only = Value(); break;
                case "--mono": OnMono = true; break;
                case "--raw": IsRaw = true; break;
                case "--dry": IsDry = true; break;
                case "--seconds":
                    Seconds = double.TryParse(Value(), NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds) && seconds is > 0 and <= 3600
                        ? seconds
                        : throw new UsageException("--seconds needs a number above 0 and up to 3600.");
                    break;
                default:
                    Case = Case is null && !argument.StartsWith('-') ? argument : throw new UsageException($"Unexpected argument: {argument}");
                    break;
            }
        }

        if (Case is null && (OnMono || IsRaw || Only is not null))
        {
            throw new UsageException("--mono, --only and --raw need the NAME of a case.");
        }

        if (Case is not null && ReportFolder is not null)
        {
            throw new UsageException("--report measures every case, and takes no NAME.");
        }
    }

    public string? Case { get; }

    public string? ReportFolder { get; }

    public string? PeersFolder { get; }

    public string? Only { get; }

    public bool OnMono { get; }

    public bool IsRaw { get; }

    public bool IsDry { get; }

    public double Seconds { get; } = 1;

    /// <summary>Calls a program with its options, and gives its exit code.</summary>
    public static int Run(string[] arguments, Action<Options> program)
    {
        // Not CurrentCulture, which is an AsyncLocal: with one set, every task would be larger and slower.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            program(new(new(arguments)));
            return 0;
        }
        catch (RunException error)
        {
            Console.Error.WriteLine(error.Message);
            return 1;
        }
    }
}

/// <summary>A run that cannot go on, for a reason that its message gives in full.</summary>
internal class RunException(string message) : Exception(message);

internal sealed class UsageException(string message) : RunException($"{message}\n\n{Options.Usage}");
