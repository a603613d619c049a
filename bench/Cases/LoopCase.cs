namespace Promises.Benchmarks;

/// <summary>What the cases share. Each checks its result, so a wrong answer fails the run.</summary>
public abstract class LoopCase : IDisposable
{
    protected const int Links = 100;

    protected PromiseLoop Loop { get; } = new();

    public void Dispose()
    {
        Loop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static void Check(long actual, long expected)
    {
        if (actual != expected)
        {
            throw new InvalidOperationException($"The result was {actual}, not {expected}.");
        }
    }

    /// <summary>A link as an expert writes it: no closure, no look-up of the scheduler, and no hop.</summary>
    protected static Task<TResult> Continue<TResult>(Task<int> task, Func<Task<int>, TResult> next) =>
        task.ContinueWith(next, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    protected static Task<int> TaskChain(int links)
    {
        var first = new TaskCompletionSource<int>();
        var last = first.Task;
        for (var i = 0; i < links; i++)
        {
            last = Continue(last, static t => t.Result + 1);
        }

        first.SetResult(0);
        return last;
    }

    protected static Promise<int> PromiseChain(int links)
    {
        var first = Promise.WithResolvers<int>();
        var last = first.Promise;
        for (var i = 0; i < links; i++)
        {
            last = last.Then(static x => x + 1);
        }

        first.Resolve(0);
        return last;
    }

    protected static void TaskAll(int count)
    {
        var sources = new TaskCompletionSource<int>[count];
        var tasks = new Task<int>[count];
        for (var i = 0; i < count; i++)
        {
            tasks[i] = (sources[i] = new()).Task;
        }

        var all = Task.WhenAll(tasks);
        for (var i = 0; i < count; i++)
        {
            sources[i].SetResult(i);
        }

        Check(all.Result[^1], count - 1);
    }

    protected void PromiseAll(int count)
    {
        using var scope = Loop.Enter();
        var deferreds = new Deferred<int>[count];
        var promises = new Promise<int>[count];
        for (var i = 0; i < count; i++)
        {
            promises[i] = (deferreds[i] = Promise.WithResolvers<int>()).Promise;
        }

        var all = Promise.All(promises);
        for (var i = 0; i < count; i++)
        {
            deferreds[i].Resolve(i);
        }

        Check(Drain(all)[^1], count - 1);
    }

    protected T Drain<T>(Promise<T> promise)
    {
        Loop.RunUntilIdle();
        return promise.Value;
    }
}
