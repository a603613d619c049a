using System.Globalization;

namespace Promises.Races;

/// <summary>How long each scenario is explored. PROMISE_SOAK multiplies the counts, and PROMISE_SEED replaces the seed.</summary>
internal static class Settings
{
    /// <summary>Long enough that only a hang reaches it.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static int Seed { get; } = Read("PROMISE_SEED", fallback: 1, least: int.MinValue);

    private static int Soak { get; } = Read("PROMISE_SOAK", fallback: 1, least: 1);

    public static int SchedulesPerStrategy => checked(100 * Soak);

    public static int StressBatches => checked(4 * Soak);

    public static int RoundsPerBatch => 500;

    private static int Read(string variable, int fallback, int least) => Environment.GetEnvironmentVariable(variable) switch
    {
        null or "" => fallback,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= least => value,
        var text => throw new InvalidOperationException($"{variable} must be an integer of at least {least}, but is \"{text}\"."),
    };
}
