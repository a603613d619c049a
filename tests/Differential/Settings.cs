using System.Globalization;

namespace Promises.Differential;

/// <summary>What the environment can change about a run.</summary>
internal static class Settings
{
    public const int DefaultSeed = 1;

    public static int Seed => Read("PROMISE_SEED", DefaultSeed, int.MinValue);

    /// <summary>Multiplies the number of programs.</summary>
    public static int Soak => Read("PROMISE_SOAK", 1, 1);

    private static int Read(string name, int fallback, int least) => Environment.GetEnvironmentVariable(name) switch
    {
        null or "" => fallback,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= least => value,
        var text => throw new InvalidOperationException($"{name} must be an integer from {least} to {int.MaxValue}, but is '{text}'."),
    };
}
