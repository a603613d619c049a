using System.ComponentModel;
using BenchmarkDotNet.Attributes;

namespace Promises.Benchmarks;

[Description("100 Then links")]
public class Chain : LoopCase
{
    [Benchmark(Baseline = true, OperationsPerInvoke = Links, Description = "Task")]
    public void Baseline() => Check(TaskChain(Links).Result, Links);

    [Benchmark(OperationsPerInvoke = Links)]
    public void Ours()
    {
        using var scope = Loop.Enter();
        Check(Drain(PromiseChain(Links)), Links);
    }
}

/// <summary>Many rounds run on the pool for one blocking wait, so that waking the benchmark's thread is not what is measured.</summary>
[Description("100 Then links on the pool")]
public class PoolChain : LoopCase
{
    private const int Rounds = 200;

    [Benchmark(Baseline = true, OperationsPerInvoke = Rounds * Links, Description = "Task")]
    public void Baseline() => Task.Run(static async () =>
    {
        for (var i = 0; i < Rounds; i++)
        {
            Check(await TaskChain(Links), Links);
        }
    }).Wait();

    [Benchmark(OperationsPerInvoke = Rounds * Links)]
    public void Ours() => Promise.Resolve().Then(static async () =>
    {
        for (var i = 0; i < Rounds; i++)
        {
            Check(await PromiseChain(Links), Links);
        }
    }).Get();
}

[Description("100 handlers that return promises")]
public class ReturnedPromises : LoopCase
{
    [Benchmark(Baseline = true, OperationsPerInvoke = Links, Description = "Task")]
    public void Baseline()
    {
        var first = new TaskCompletionSource<int>();
        var last = first.Task;
        for (var i = 0; i < Links; i++)
        {
            last = Continue(last, static t => Task.FromResult(t.Result + 1)).Unwrap();
        }

        first.SetResult(0);
        Check(last.Result, Links);
    }

    [Benchmark(OperationsPerInvoke = Links)]
    public void Ours()
    {
        using var scope = Loop.Enter();
        var first = Promise.WithResolvers<int>();
        var last = first.Promise;
        for (var i = 0; i < Links; i++)
        {
            last = last.Then(static x => Promise.Resolve(x + 1));
        }

        first.Resolve(0);
        Check(Drain(last), Links);
    }
}

[Description("100 handlers on one promise")]
public class FanOut : LoopCase
{
    [Benchmark(Baseline = true, OperationsPerInvoke = Links, Description = "Task")]
    public void Baseline()
    {
        var source = new TaskCompletionSource<int>();
        var last = source.Task;
        for (var i = 0; i < Links; i++)
        {
            last = Continue(source.Task, static t => t.Result + 1);
        }

        source.SetResult(1);
        Check(last.Result, 2);
    }

    [Benchmark(OperationsPerInvoke = Links)]
    public void Ours()
    {
        using var scope = Loop.Enter();
        var source = Promise.WithResolvers<int>();
        var last = source.Promise;
        for (var i = 0; i < Links; i++)
        {
            last = source.Promise.Then(static x => x + 1);
        }

        source.Resolve(1);
        Check(Drain(last), 2);
    }
}

/// <summary>The baseline hands the faulted task on and unwraps it, which is how a Task chain passes a fault with no throw.</summary>
[Description("A rejection down 100 links")]
public class Rejection : LoopCase
{
    private static readonly IOException s_error = new();

    [Benchmark(Baseline = true, OperationsPerInvoke = Links, Description = "Task")]
    public void Baseline()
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

    [Benchmark(OperationsPerInvoke = Links)]
    public void Ours()
    {
        using var scope = Loop.Enter();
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

[Description("All of 100 pending")]
public class AllPending : LoopCase
{
    [Benchmark(Baseline = true, OperationsPerInvoke = Links, Description = "Task")]
    public void Baseline() => TaskAll(Links);

    [Benchmark(OperationsPerInvoke = Links)]
    public void Ours() => PromiseAll(Links);
}
