using System.Diagnostics;
using System.Security.Cryptography;

namespace Promises.Combinators;

/// <summary>How <c>Oath.Retry</c> waits and what it retries. They are read once, at the call.</summary>
[StackTraceHidden, DebuggerNonUserCode]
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

    /// <summary>
    /// Chooses the wait after an attempt, given its number and its reason, as for a Retry-After header. Null means the usual back-off.
    /// <see cref="MaxDelay"/> and <see cref="Jitter"/> do not change a chosen wait. One outside zero to 49 days rejects the result.
    /// </summary>
    /// <remarks>It runs as <see cref="ShouldRetry"/> does, once that has said yes.</remarks>
    public Func<int, Exception, TimeSpan?>? DelayFor { get; set; }

    /// <summary>Called before each wait, even one of zero, with the number of the attempt that failed, its reason and the wait.</summary>
    /// <remarks>It runs as <see cref="ShouldRetry"/> does. Nothing waits for it, so <c>Retry</c> refuses one that is <c>async</c>.</remarks>
    public Action<int, Exception, TimeSpan>? OnRetry { get; set; }

    internal static RetryOptions CheckedCopy(RetryOptions? options)
    {
        var copy = (RetryOptions?)options?.MemberwiseClone() ?? new();
        if (Actions.IsAsyncVoid(copy.OnRetry))
        {
            throw new ArgumentException("OnRetry is async void, so nothing could wait for it or see it fail. Do that work inside the attempt.", nameof(options));
        }

        Require(Guard.IsFiniteWait(copy.Delay), copy.Delay, "Delay must be from zero to 49 days.");
        Require(Guard.IsFiniteWait(copy.MaxDelay ?? TimeSpan.Zero), copy.MaxDelay, "MaxDelay must be from zero to 49 days.");
        Require(copy.Factor >= 1, copy.Factor, "Factor must be at least 1.");
        Require(copy.Jitter is >= 0 and <= 1, copy.Jitter, "Jitter must be from 0 to 1.");
        return copy;

        static void Require<T>(bool isMet, T value, string rule)
        {
            if (!isMet)
            {
                throw new ArgumentOutOfRangeException(nameof(options), value, rule);
            }
        }
    }

    /// <summary>Null if the reason is not worth another attempt.</summary>
    internal TimeSpan? WaitAfter(int attempt, Exception reason)
    {
        var shouldRetry = ShouldRetry ?? IsRetriedByDefault;
        if (!shouldRetry(reason))
        {
            return null;
        }

        var wait = DelayFor?.Invoke(attempt, reason) ?? BackOff(attempt);
        if (!Guard.IsFiniteWait(wait))
        {
            throw new ArgumentOutOfRangeException($"DelayFor gave {wait} after attempt {attempt}, but a wait must be from zero to 49 days.", reason);
        }

        OnRetry?.Invoke(attempt, reason, wait);
        return wait;
    }

    private static bool IsRetriedByDefault(Exception reason) =>
        !Reasons.IsMadeOnlyOf(reason, static each => each is OperationCanceledException { InnerException: not TimeoutException });

    private TimeSpan BackOff(int attempt)
    {
        // The power below may overflow, and zero times infinity is no number.
        if (Delay == TimeSpan.Zero)
        {
            return TimeSpan.Zero;
        }

        var longest = MaxDelay ?? Guard.LongestWait;
        var ticks = Math.Min(Delay.Ticks * Math.Pow(Factor, attempt - 1), longest.Ticks);

        // The one source of random numbers that is safe for threads on every target.
        var cut = Jitter == 0 ? 0 : Jitter * RandomNumberGenerator.GetInt32(int.MaxValue) / int.MaxValue;
        return TimeSpan.FromTicks((long)(ticks * (1 - cut)));
    }
}
