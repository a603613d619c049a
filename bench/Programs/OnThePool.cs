namespace Promises.Benchmarks.Programs;

[Row("on the pool: 100 handlers on one promise, then `All`")]
public class PoolFanOut : Case
{
    private const int Handlers = 100;

    // Many runs go by for one blocking wait, so that waking the measuring thread is not what is measured.
    private const int Runs = 1_000;

    [Benchmark(Baseline = true, Description = Contender.Task, OperationsPerInvoke = Runs)]
    public void Tasks() => Task.Run(static async () =>
    {
        for (var run = 0; run < Runs; run++)
        {
            var source = new TaskCompletionSource<Page>();
            var handlers = new Task<Page>[Handlers];
            for (var i = 0; i < Handlers; i++)
            {
                handlers[i] = Continue(source.Task, static t => t.Result.Next!);
            }

            var all = Task.WhenAll(handlers);
            source.SetResult(Page.First);
            Check((await all).Sum(static page => page.Number), Handlers);
        }
    }).Wait();

    [Benchmark(Description = Contender.Ours, OperationsPerInvoke = Runs)]
    public void Ours() => Promise.Resolve().Then(static async () =>
    {
        for (var run = 0; run < Runs; run++)
        {
            var source = Promise.WithResolvers<Page>();
            var handlers = new Promise<Page>[Handlers];
            for (var i = 0; i < Handlers; i++)
            {
                handlers[i] = source.Promise.Then(static page => page.Next!);
            }

            var all = Promise.All(handlers);
            source.Resolve(Page.First);
            Check((await all).Sum(static page => page.Number), Handlers);
        }
    }).Get();
}

/// <summary>Both hand the chain to the pool and block for it: the baseline's first link is queued, and the others run inline.</summary>
[Row("on the pool: three `Then`s and a blocking `Get`")]
public class PoolGet : Case
{
    [Benchmark(Baseline = true, Description = Contender.Task)]
    public void Tasks()
    {
        var source = new TaskCompletionSource<Page>(TaskCreationOptions.RunContinuationsAsynchronously);
        var last = source.Task;
        for (var i = 0; i < 3; i++)
        {
            last = Continue(last, static t => t.Result.Next!);
        }

        source.SetResult(Page.First);
        Check(last.Result.Number, 3);
    }

    [Benchmark(Description = Contender.Ours)]
    public void Ours()
    {
        var source = Promise.WithResolvers<Page>();
        var last = source.Promise;
        for (var i = 0; i < 3; i++)
        {
            last = last.Then(static page => page.Next!);
        }

        source.Resolve(Page.First);
        Check(last.Get().Number, 3);
    }
}
