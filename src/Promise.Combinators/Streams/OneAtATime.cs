namespace Promises.Combinators;

/// <summary>
/// A queue that is drained on the pool, for watches that must be told in the order that promises settle. The pool itself runs
/// the jobs of different promises in any order; every other scheduler is a queue already.
/// </summary>
internal sealed class OneAtATime : PromiseScheduler
{
    /// <summary>Enters a new one of these if the pool is current, and otherwise gives null.</summary>
    public static IDisposable? EnterIfOnThePool() => Current == ThreadPool ? new OneAtATime().Enter() : null;

    protected override void Schedule(Action runJobs) =>
        System.Threading.ThreadPool.UnsafeQueueUserWorkItem(static state => ((Action)state!)(), runJobs);
}
