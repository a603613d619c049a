using System.Reflection;

namespace Promises.Benchmarks;

/// <summary>Measures one case in this process, and prints a line for each contender.</summary>
internal static class Runner
{
    public static void Run(Options options, IReadOnlyList<Case> cases)
    {
        var chosen = cases.FirstOrDefault(each => each.Name == options.Case)
            ?? throw new UsageException($"Name one of these cases: {string.Join(", ", cases.Select(each => each.Name))}.");
        Contender[] all = [.. chosen.Contenders(), .. Peers(options.PeersFolder, chosen.Name)];
        var timings = all.Where(each => options.Only is null || each.Name == options.Only).Select(each => new Timing(each)).ToArray();
        if (timings.Length == 0)
        {
            throw new UsageException($"--only needs one of these: {string.Join("; ", all.Select(each => each.Name))}.");
        }

        if (options.IsDry)
        {
            Array.ForEach(timings, static timing => timing.Sample());
        }
        else
        {
            Timing.Interleave(timings, options.Seconds);
        }

        foreach (var timing in timings)
        {
            var (time, least, bytes) = (timing.Median / chosen.Items, timing.Least / chosen.Items, timing.Bytes / chosen.Items);
            Console.WriteLine(options.IsRaw
                ? $"{timing.Name}\t{time:R}\t{bytes:R}"
                : $"{timing.Name,-20}{time,16:N1} ns{bytes,12:N0} B{timings[0].Median / timing.Median,8:0.00}x"
                    + $"    at best{least,16:N1} ns{timings[0].Least / timing.Least,8:0.00}x");
        }
    }

    // Other libraries are built outside this repository. Their assembly has a class Peers with this method:
    //   public static IEnumerable<(string NameAndVersion, Action<int> RunTimes)> For(string caseName)
    private static IEnumerable<Contender> Peers(string? folder, string caseName)
    {
        if (folder is null)
        {
            return [];
        }

        var path = Path.Combine(folder, Runtime.IsMono ? "mono" : "net", "Peers.dll");
        var method = File.Exists(path) ? Assembly.LoadFrom(path).GetType("Peers")?.GetMethod("For") : null;
        return method?.Invoke(null, [caseName]) is IEnumerable<(string Name, Action<int> Run)> peers
            ? peers.Select(static peer => new Contender(peer.Name, peer.Run))
            : throw new UsageException($"--peers needs {path}, with the method Peers.For.");
    }
}
