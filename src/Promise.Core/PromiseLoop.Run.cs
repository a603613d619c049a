namespace Promises;

// The members of a loop that know of promises; the rest is under Scheduling.
public sealed partial class PromiseLoop
{
    // Takes the jobs of a loop that a failure has ended. Its caller has that failure, and later ones must not end the process.
    private static readonly PoolScheduler s_afterFailure = new(Promise.Report);

    /// <summary>The places given out so far in every loop's <see cref="CommonValues"/>.</summary>
    internal static int CommonValueCount;

    /// <summary>This loop's <see cref="CommonValues{T}"/>.</summary>
    internal Promise?[] CommonValues { get; set; } = [];

    /// <summary>
    /// Calls <paramref name="main"/> in a new loop, and runs that loop on the calling thread until the promise has
    /// settled and the queue is empty. Jobs that come later run on the pool.
    /// </summary>
    /// <exception cref="ArgumentNullException"><paramref name="main"/> is null.</exception>
    /// <remarks>It throws the reason of the promise, and whatever reaches a <c>Done</c>.</remarks>
    public static void Run(Func<Promise> main) => RunHere<NoValue>(Guard.NotNull(main));

    /// <inheritdoc cref="Run(Func{Promise})"/>
    /// <returns>The value of the promise.</returns>
    public static T Run<T>(Func<Promise<T>> main) => RunHere<T>(Guard.NotNull(main));

    /// <summary>
    /// Calls <paramref name="main"/> in a new loop that runs on borrowed pool threads, one job at a time, and blocks none.
    /// Jobs that come after it has finished run on the pool.
    /// </summary>
    /// <returns>
    /// A promise that settles as that of <paramref name="main"/> does, once the queue is empty. Whatever reaches a
    /// <c>Done</c> ends the loop and rejects it.
    /// </returns>
    /// <exception cref="ArgumentNullException"><paramref name="main"/> is null.</exception>
    public static Promise RunAsync(Func<Promise> main) => RunOnPool<NoValue>(Guard.NotNull(main));

    /// <inheritdoc cref="RunAsync(Func{Promise})"/>
    public static Promise<T> RunAsync<T>(Func<Promise<T>> main) => RunOnPool<T>(Guard.NotNull(main));

    private static T RunHere<T>(Func<Promise> main)
    {
        var thread = ThreadData.Current;
        var loop = new PromiseLoop { _onlyThread = thread };
        using var entry = loop.Enter();
        var finished = new Signal(loop.Queue);
        var promise = Promise.Call<T, Promise>(main);
        loop.FinishAfter(promise, finished.Set);
        try
        {
            finished.Wait(default, thread);
        }
        catch
        {
            loop.EndOnFailure(promise);
            throw;
        }

        return promise.Get();
    }

    private static Promise<T> RunOnPool<T>(Func<Promise> main)
    {
        var result = Promise.WithResolvers<T>();
        Promise<T>? promise = null;
        var loop = new PromiseLoop(onError: (failed, error) =>
        {
            failed.EndOnFailure(promise!);
            result.Reject(error);
        });

        void Start(object? state)
        {
            promise = Promise.Call<T, Promise>(main);
            loop.FinishAfter(promise, () => result.Resolve(promise));
        }

        loop.Post(Start, null);
        return result.Promise;
    }

    /// <summary>Ends the loop because a job threw. The caller gets that error, and will never see the promise of main.</summary>
    private void EndOnFailure(Promise main)
    {
        var thread = ThreadData.Current;
        Queue!.Close(s_afterFailure, thread);

        // A promise that nobody holds takes over its outcome, so that a rejection is reported as unhandled.
        Adoption.AdoptAndSettle(new(), main, thread);
    }

    /// <summary>Ends the loop once the promise of main has settled and no job is left.</summary>
    private void FinishAfter(Promise main, Action onFinished)
    {
        void FinishIfLast(object? state)
        {
            var thread = ThreadData.Current;
            if (Queue!.HasJobs && !Queue.IsClosed)
            {
                Queue.EnqueueIdle(new(FinishIfLast, null), IdleKind.Check, thread);
                return;
            }

            Queue.Close(main.State == PromiseState.Rejected ? s_afterFailure : PoolScheduler.Instance, thread);
            onFinished();
        }

        // These are handlers, since an observer could run while another thread is still queueing the earlier handlers of main.
        using var entry = Enter();
        main.Then(() => FinishIfLast(null), _ => FinishIfLast(null));
    }
}
