using Promises.Benchmarks.Programs;

namespace Promises.Benchmarks.Parts;

[Row("a rejection down 100 links", Links)]
public class Rejection : LoopCase
{
    private const int Links = 100;

    private static readonly IOException s_error = new();

    // Hands the faulted task on and unwraps it, which is how a Task chain passes a fault with no throw.
    [Benchmark(Baseline = true, Description = Contender.Task)]
    public void Tasks()
    {
        var first = new TaskCompletionSource<int>();
        var last = first.Task;
        for (var i = 0; i < Links; i++)
        {
            last = Continue(last, static t => t.IsFaulted ? t : Task.FromResult(t.Result + 1)).Unwrap();
        }

        var caught = Continue(last, static t => t.Exception?.InnerException == s_error ? -1 : 0);
        first.SetException(s_error);
        Check(caught.Result, -1);
    }

    protected override void RunInLoop()
    {
        var first = Promise.WithResolvers<int>();
        var last = first.Promise;
        for (var i = 0; i < Links; i++)
        {
            last = last.Then(static x => x + 1);
        }

        var caught = last.Catch(static e => e == s_error ? -1 : 0);
        first.Reject(s_error);
        Check(Drain(caught), -1);
    }
}

public abstract class AllPending(int count) : LoopCase
{
    [Benchmark(Baseline = true, Description = Contender.Task)]
    public void Tasks()
    {
        var sources = new TaskCompletionSource<int>[count];
        var tasks = new Task<int>[count];
        for (var i = 0; i < tasks.Length; i++)
        {
            sources[i] = new();
            tasks[i] = sources[i].Task;
        }

        var all = Task.WhenAll(tasks);
        for (var i = 0; i < tasks.Length; i++)
        {
            sources[i].SetResult(i);
        }

        Check(all.Result[^1], count - 1);
    }

    protected override void RunInLoop()
    {
        var deferreds = new Deferred<int>[count];
        var promises = new Promise<int>[count];
        for (var i = 0; i < promises.Length; i++)
        {
            deferreds[i] = Promise.WithResolvers<int>();
            promises[i] = deferreds[i].Promise;
        }

        var all = Promise.All(promises);
        for (var i = 0; i < promises.Length; i++)
        {
            deferreds[i].Resolve(i);
        }

        Check(Drain(all)[^1], count - 1);
    }
}

[Row("`All` of 100 pending", 100)]
public class AllOfAHundred() : AllPending(100);

[Row("`All` of 10,000 pending", 10_000)]
public class AllOfTenThousand() : AllPending(10_000);

[Row("`All` of 1,000,000 pending", 1_000_000)]
public class AllOfAMillion() : AllPending(1_000_000);

public abstract class LongChain(int links) : LoopCase
{
    [Benchmark(Baseline = true, Description = Contender.Task)]
    public void Tasks() => Check(IntLinks.TaskChain(links).Result, links);

    protected override void RunInLoop() => Check(Drain(IntLinks.PromiseChain(links)), links);
}

[Row("10,000 `int` links", 10_000)]
public class TenThousandLinks() : LongChain(10_000);

[Row("1,000,000 `int` links", 1_000_000)]
public class AMillionLinks() : LongChain(1_000_000);
