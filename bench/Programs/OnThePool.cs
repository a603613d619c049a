namespace Promises.Benchmarks.Programs;

/// <summary>Many runs go by on the pool for one blocking wait, so that waking the measuring thread is not what is measured.</summary>
internal sealed class PoolFanOut() : Case("pool-all", "on the pool: 100 handlers on one promise, then `All`")
{
    private const int Handlers = 100;

    public override IEnumerable<Contender> Contenders() =>
    [
        new("Task", static times => Task.Run(async () =>
        {
            for (var run = 0; run < times; run++)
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
        }).Wait()),
        new(Contender.Ours, static times => Promise.Resolve().Then(async () =>
        {
            for (var run = 0; run < times; run++)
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
        }).Get()),
    ];
}

/// <summary>Both hand the chain to the pool and block for it: the baseline's first link is queued, and the others run inline.</summary>
internal sealed class PoolGet() : Case("pool-get", "on the pool: three `Then`s and a blocking `Get`")
{
    public override IEnumerable<Contender> Contenders() =>
    [
        Baseline("Task", static () =>
        {
            var source = new TaskCompletionSource<Page>(TaskCreationOptions.RunContinuationsAsynchronously);
            var last = source.Task;
            for (var i = 0; i < 3; i++)
            {
                last = Continue(last, static t => t.Result.Next!);
            }

            source.SetResult(Page.First);
            Check(last.Result.Number, 3);
        }),
        Ours(static () =>
        {
            var source = Promise.WithResolvers<Page>();
            var last = source.Promise;
            for (var i = 0; i < 3; i++)
            {
                last = last.Then(static page => page.Next!);
            }

            source.Resolve(Page.First);
            Check(last.Get().Number, 3);
        }),
    ];
}
