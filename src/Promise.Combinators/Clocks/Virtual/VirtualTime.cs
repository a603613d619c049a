namespace Promises.Combinators;

/// <summary>For tests: runs code on a clock that jumps to the next timer whenever there is nothing else to do.</summary>
public static class VirtualTime
{
    private static readonly TimeSpan s_defaultTimeout = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Calls <paramref name="main"/> in a new loop, and runs that loop on the calling thread until the work has ended and the queue
    /// is empty. Whenever the queue is empty before that, and the work has nothing on the thread pool, the clock moves to the next timer and fires it.
    /// </summary>
    /// <param name="main">The work. It is given the clock, whose date starts at midnight on 1 January 2000, in UTC.</param>
    /// <param name="timeout">The most real time to spend: 10 seconds by default, or <see cref="Timeout.InfiniteTimeSpan"/>.</param>
    /// <exception cref="ArgumentNullException"><paramref name="main"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="timeout"/> is negative and not infinite, or over 49 days.</exception>
    /// <exception cref="TimeoutException">The work has not ended in time. The message says what it was doing.</exception>
    /// <remarks>
    /// It throws the failure of the work, of a timer's callback, and whatever reaches a <c>Done</c>. The clock does not wait for real I/O.
    /// </remarks>
    public static void Run(Func<TimeProvider, Promise> main, TimeSpan? timeout = null) => Settle(main, Promise.Resolve, timeout).Get();

    /// <inheritdoc cref="Run(Func{TimeProvider, Promise}, TimeSpan?)"/>
    /// <returns>The value of the work.</returns>
    public static T Run<T>(Func<TimeProvider, Promise<T>> main, TimeSpan? timeout = null) => Settle(main, Promise.Resolve, timeout).Get();

    // An async lambda fits these two as well. Taking the function by "in" makes them lose that tie, in every version of C#.

    /// <inheritdoc cref="Run(Func{TimeProvider, Promise}, TimeSpan?)"/>
    public static void Run(in Func<TimeProvider, Task> main, TimeSpan? timeout = null) => Settle(main, Promise.Resolve, timeout).Get();

    /// <inheritdoc cref="Run{T}(Func{TimeProvider, Promise{T}}, TimeSpan?)"/>
    public static T Run<T>(in Func<TimeProvider, Task<T>> main, TimeSpan? timeout = null) => Settle(main, Promise.Resolve, timeout).Get();

    private static TPromise Settle<TReturn, TPromise>(Func<TimeProvider, TReturn> main, Func<TReturn, TPromise> follow, TimeSpan? timeout)
        where TPromise : Promise
    {
        Guard.NotNull(main);
        var limit = Guard.Wait(timeout ?? s_defaultTimeout, nameof(timeout));
        Promise Run() => VirtualRun.Settle(clock => follow(main(clock)), limit);
        if (TaskScheduler.Current == TaskScheduler.Default)
        {
            return (TPromise)Run();
        }

        // Under any other scheduler, the continuations of tasks would not run inline.
        var task = new Task<Promise>(Run, TaskCreationOptions.DenyChildAttach);
        task.RunSynchronously(TaskScheduler.Default);
        return (TPromise)task.GetAwaiter().GetResult();
    }
}
