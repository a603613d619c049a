using System.ComponentModel;
using BenchmarkDotNet.Attributes;

namespace Promises.Benchmarks;

[Description("100 nested async methods")]
public class NestedAsync : LoopCase
{
    [Benchmark(Baseline = true, OperationsPerInvoke = Links, Description = "Task")]
    public void Baseline()
    {
        var source = new TaskCompletionSource<int>();
        var outer = Nest(source.Task, Links);
        source.SetResult(0);
        Check(outer.Result, Links);
    }

    [Benchmark(OperationsPerInvoke = Links)]
    public void Ours()
    {
        using var scope = Loop.Enter();
        var source = Promise.WithResolvers<int>();
        var outer = Nest(source.Promise, Links);
        source.Resolve(0);
        Check(Drain(outer), Links);
    }

    private static async Task<int> Nest(Task<int> source, int depth) => await (depth == 1 ? source : Nest(source, depth - 1)) + 1;

    private static async Promise<int> Nest(Promise<int> source, int depth) => await (depth == 1 ? source : Nest(source, depth - 1)) + 1;
}

[Description("await of a settled promise")]
public class SettledAwait : LoopCase
{
    private readonly Task<int> _task = Task.FromResult(1);
    private readonly Promise<int> _promise = Promise.Resolve(1);

    [Benchmark(Baseline = true, OperationsPerInvoke = Links, Description = "Task")]
    public async ValueTask Baseline()
    {
        var sum = 0;
        for (var i = 0; i < Links; i++)
        {
            sum += await _task;
        }

        Check(sum, Links);
    }

    [Benchmark(OperationsPerInvoke = Links)]
    public async ValueTask Ours()
    {
        var sum = 0;
        for (var i = 0; i < Links; i++)
        {
            sum += await _promise;
        }

        Check(sum, Links);
    }
}
