using Promises.Benchmarks.Programs;

namespace Promises.Benchmarks.Cases;

/// <summary>The baseline hands the faulted task on and unwraps it, which is how a Task chain passes a fault with no throw.</summary>
internal sealed class Rejection() : Case("rejection", "a rejection down 100 links", items: 100)
{
    private static readonly IOException s_error = new();

    public override IEnumerable<Contender> Contenders() =>
    [
        Baseline("Task", () =>
        {
            var first = new TaskCompletionSource<int>();
            var last = first.Task;
            for (var i = 0; i < Items; i++)
            {
                last = Continue(last, static t => t.IsFaulted ? t : Task.FromResult(t.Result + 1)).Unwrap();
            }

            var caught = Continue(last, static t => t.Exception?.InnerException == s_error ? -1 : 0);
            first.SetException(s_error);
            Check(caught.Result, -1);
        }),
        OursInLoop(
            () =>
            {
                var first = Promise.WithResolvers<int>();
                var last = first.Promise;
                for (var i = 0; i < Items; i++)
                {
                    last = last.Then(static x => x + 1);
                }

                var caught = last.Catch(static e => e == s_error ? -1 : 0);
                first.Reject(s_error);
                return caught;
            },
            static caught => Check(caught, -1)),
    ];
}

internal abstract class AllPending(string name, int count) : Case(name, $"`All` of {count:N0} pending", count)
{
    public override IEnumerable<Contender> Contenders() =>
    [
        Baseline("Task", () =>
        {
            var sources = new TaskCompletionSource<int>[Items];
            var tasks = new Task<int>[Items];
            for (var i = 0; i < tasks.Length; i++)
            {
                tasks[i] = (sources[i] = new()).Task;
            }

            var all = Task.WhenAll(tasks);
            for (var i = 0; i < tasks.Length; i++)
            {
                sources[i].SetResult(i);
            }

            Check(all.Result[^1], Items - 1);
        }),
        OursInLoop(
            () =>
            {
                var deferreds = new Deferred<int>[Items];
                var promises = new Promise<int>[Items];
                for (var i = 0; i < promises.Length; i++)
                {
                    promises[i] = (deferreds[i] = Promise.WithResolvers<int>()).Promise;
                }

                var all = Promise.All(promises);
                for (var i = 0; i < promises.Length; i++)
                {
                    deferreds[i].Resolve(i);
                }

                return all;
            },
            values => Check(values[^1], Items - 1)),
    ];
}

internal sealed class AllOfAHundred() : AllPending("all", 100);

internal sealed class AllOfTenThousand() : AllPending("all-10k", 10_000);

internal sealed class AllOfAMillion() : AllPending("all-1m", 1_000_000);

internal abstract class LongChain(string name, int links) : Case(name, $"{links:N0} `int` links", links)
{
    public override IEnumerable<Contender> Contenders() =>
    [
        Baseline("Task", () => Check(IntLinks.TaskChain(Items).Result, Items)),
        OursInLoop(() => IntLinks.PromiseChain(Items), last => Check(last, Items)),
    ];
}

internal sealed class TenThousandLinks() : LongChain("links-10k", 10_000);

internal sealed class AMillionLinks() : LongChain("links-1m", 1_000_000);
