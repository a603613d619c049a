using System.Security.Cryptography;

namespace Promises.Combinators;

/// <summary>A checked copy of <see cref="RetryOptions"/>.</summary>
internal sealed class RetryPolicy
{
    private readonly double _firstTicks, _mostTicks, _factor, _jitter;

    public RetryPolicy(RetryOptions options)
    {
        var maxDelay = options.MaxDelay ?? Guard.LongestWait;
        Check(IsWait(options.Delay), options.Delay, "Delay must be from zero to 49 days.");
        Check(IsWait(maxDelay), maxDelay, "MaxDelay must be from zero to 49 days.");
        Check(options.Factor >= 1, options.Factor, "Factor must be at least 1.");
        Check(options.Jitter is >= 0 and <= 1, options.Jitter, "Jitter must be from 0 to 1.");
        (_firstTicks, _mostTicks, _factor, _jitter) = (options.Delay.Ticks, maxDelay.Ticks, options.Factor, options.Jitter);
        ShouldRetry = options.ShouldRetry ?? (static reason => reason is not OperationCanceledException { InnerException: not TimeoutException });

        static bool IsWait(TimeSpan time) => time >= TimeSpan.Zero && time <= Guard.LongestWait;

        static void Check<T>(bool isValid, T value, string rule)
        {
            if (!isValid)
            {
                throw new ArgumentOutOfRangeException(nameof(options), value, rule);
            }
        }
    }

    public Func<Exception, bool> ShouldRetry { get; }

    public TimeSpan WaitAfter(int attempt)
    {
        // The power may overflow, and zero times infinity is no number.
        var ticks = _firstTicks == 0 ? 0 : Math.Min(_firstTicks * Math.Pow(_factor, attempt - 1), _mostTicks);

        // The one source of random numbers that is safe for threads on every target.
        var cut = _jitter == 0 ? 0 : _jitter * RandomNumberGenerator.GetInt32(int.MaxValue) / int.MaxValue;
        return TimeSpan.FromTicks((long)(ticks * (1 - cut)));
    }
}
