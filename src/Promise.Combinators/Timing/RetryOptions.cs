using System.Security.Cryptography;

namespace Promises.Combinators;

/// <summary>How <c>Oath.Retry</c> waits and what it retries. They are read once, at the call.</summary>
public sealed class RetryOptions
{
    /// <summary>The wait after the first failure: from zero, the default, to 49 days.</summary>
    public TimeSpan Delay { get; set; }

    /// <summary>What each wait is multiplied by to give the next: at least 1, and 2 by default.</summary>
    public double Factor { get; set; } = 2;

    /// <summary>The longest wait, from zero to 49 days. By default there is no other limit.</summary>
    public TimeSpan? MaxDelay { get; set; }

    /// <summary>The largest share of a wait that is cut off at random, so that clients spread out: from 0, the default, to 1.</summary>
    public double Jitter { get; set; }

    /// <summary>
    /// Says whether a reason is worth another attempt. It runs on the scheduler that was current at the call, and what it throws rejects
    /// the result. By default all are but a cancellation; one caused by a <see cref="TimeoutException"/>, as from HttpClient, is retried.
    /// </summary>
    public Func<Exception, bool>? ShouldRetry { get; set; }

    internal static RetryOptions CheckedCopy(RetryOptions? options)
    {
        var copy = (RetryOptions?)options?.MemberwiseClone() ?? new();
        var (value, rule) =
            !Guard.IsFiniteWait(copy.Delay) ? (copy.Delay, "Delay must be from zero to 49 days.")
            : !Guard.IsFiniteWait(copy.MaxDelay ?? default) ? (copy.MaxDelay, "MaxDelay must be from zero to 49 days.")
            : copy.Factor is not >= 1 ? (copy.Factor, "Factor must be at least 1.")
            : copy.Jitter is not (>= 0 and <= 1) ? (copy.Jitter, "Jitter must be from 0 to 1.")
            : default((object?, string?));
        return rule is null ? copy : throw new ArgumentOutOfRangeException(nameof(options), value, rule);
    }

    /// <summary>Null if the reason is not worth another attempt.</summary>
    internal TimeSpan? WaitAfter(int attempt, Exception reason) =>
        ShouldRetry?.Invoke(reason) ?? reason is not OperationCanceledException { InnerException: not TimeoutException } ? BackOff(attempt) : null;

    private TimeSpan BackOff(int attempt)
    {
        // The power may overflow, and zero times infinity is no number.
        var ticks = Delay == TimeSpan.Zero ? 0 : Math.Min(Delay.Ticks * Math.Pow(Factor, attempt - 1), (MaxDelay ?? Guard.LongestWait).Ticks);

        // The one source of random numbers that is safe for threads on every target.
        var cut = Jitter == 0 ? 0 : Jitter * RandomNumberGenerator.GetInt32(int.MaxValue) / int.MaxValue;
        return TimeSpan.FromTicks((long)(ticks * (1 - cut)));
    }
}
