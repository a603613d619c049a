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
}
