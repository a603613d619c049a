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
        var frame = Frame.Current;
        var loop = new PromiseLoop { _thread = Thread.CurrentThread };
        using var scope = loop.Enter();
        var finished = new Signal(loop.Queue);
        var promise = Promise.Call<T, Promise>(main);
        loop.FinishAfter(promise, finished.Set);
        try
        {
            finished.Wait(default, frame);
        }
        catch
        {
            loop.Queue!.Close(s_afterFailure, frame);
            Abandon(promise, frame);
            throw;
        }

        return promise.Get();
    }

    private static Promise<T> RunOnPool<T>(Func<Promise> main)
    {
        var result = new Promise<T>();
        Promise? promise = null;
        var loop = new PromiseLoop((failed, error) =>
        {
            failed.Queue!.Close(s_afterFailure, Frame.Current);
            Abandon(promise!, Frame.Current);
            new Deferred(result).Reject(error);
        });
        loop.Context!.Post(
            _ =>
            {
                promise = Promise.Call<T, Promise>(main);
                loop.FinishAfter(promise, () => new Deferred(result).Resolve(promise));
            },
            null);
        return result;
    }

    // The loop ended on another error, so no caller will see this promise: let its rejection be reported.
    private static void Abandon(Promise promise, Frame frame) => Linking.AdoptAndSettle(new(), promise, frame);

    private void FinishAfter(Promise main, Action onFinished)
    {
        void FinishIfLast(object? state)
        {
            if (Queue!.Length > 0 && !Queue.IsClosed)
            {
                Queue.EnqueueCheck(new(FinishIfLast, null, null), Frame.Current);
                return;
            }

            Queue.Close(main.State == PromiseState.Rejected ? s_afterFailure : PoolScheduler.Instance, Frame.Current);
            onFinished();
        }

        // Handlers, since an observer could run while another thread is still queueing the earlier handlers of main.
        using var scope = Enter();
        main.Then(() => FinishIfLast(null), _ => FinishIfLast(null));
    }
}
