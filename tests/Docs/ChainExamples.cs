using System.Globalization;

namespace Promises.Examples;

public class ChainExamples : Example
{
    private readonly List<string> _log = [];

    [Theory]
    [InlineData(1, 42)]
    [InlineData(2, 0)]
    public void Chain_GivesTheTotalOrRecovers(int id, int expected) => Run(async () =>
    {
        var isBusy = true;

        // begin-snippet: chain
        Promise<decimal> total = FindUser(id)                 // a Promise<User>
            .Then(user => FetchOrdersAsync(user))             // a Task<Order[]>, which is waited for
            .Then(orders => orders.Sum(order => order.Total))
            .Catch((KeyNotFoundException _) => 0m)            // other reasons pass through
            .Finally(() => isBusy = false);
        // end-snippet

        (await total).ShouldBe(expected);
        isBusy.ShouldBeFalse();
    });

    [Fact]
    public void Resolver_WrapsEvents() => Run(async () =>
    {
        var download = new Download();

        // begin-snippet: chain-resolver
        var text = new Promise<string>((resolve, reject) =>
        {
            download.Completed += resolve;
            download.Failed += reject;
        });
        // end-snippet

        download.Complete("hello");
        download.Fail(new IOException());
        (await text).ShouldBe("hello");
    });

    [Fact]
    public void Deferred_TheFirstCallWins()
    {
        // begin-snippet: chain-deferred
        Deferred<string> answer = Promise.WithResolvers<string>();
        Promise<string> promise = answer.Promise;   // hand this out, and keep the deferred

        bool first = answer.Resolve("yes");         // true
        bool second = answer.Resolve("no");         // false, and nothing changes
        // end-snippet

        (first, second, promise.Value).ShouldBe((true, false, "yes"));
    }

    [Fact]
    public void AsyncMethod_AwaitsPromisesAndTasks() => Run(async () =>
    {
        // begin-snippet: chain-async
        async Promise<string> Describe(int id)
        {
            var user = await FindUser(id);
            var orders = await FetchOrdersAsync(user);
            return $"{user.Name} has {orders.Length} orders";
        }
        // end-snippet

        (await Describe(1)).ShouldBe("Ada has 2 orders");
        (await ReasonOf(Describe(2))).ShouldBeOfType<KeyNotFoundException>();
    });

    [Fact]
    public void Recursion_PollsUntilReady() => Run(async () =>
    {
        var polls = 0;
        Promise<bool> IsReady() => Promise.Resolve(++polls == 100_000);

        // begin-snippet: chain-recursion
        Promise Poll() => IsReady().Then(ready => ready ? Promise.Resolve() : Poll());
        // end-snippet

        await Poll();
        polls.ShouldBe(100_000);
    });

    [Fact]
    public void ThenWithState_PassesTheState() => Run(async () =>
    {
        var names = new List<string>();

        // begin-snippet: chain-state
        Promise added = FindUser(1).Then(names, static (list, user) => list.Add(user.Name));
        // end-snippet

        await added;
        names.ShouldBe(["Ada"]);
    });

    [Fact]
    public void Thenable_IsFollowed() => Run(async () =>
    {
        var download = new Download();
        var text = Promise.Resolve().Then(() => new DownloadThenable(download));
        await After(1, 0);
        download.Complete("hello");
        (await text).ShouldBe("hello");
    });

    [Fact]
    public void Thenable_IsSubscribedToAtOnce()
    {
        var download = new Download();
        var text = new DownloadThenable(download).ToPromise();
        download.Complete("hello");
        text.Value.ShouldBe("hello");
    }

    [Fact]
    public void AwaitableValue_IsWaitedForAndKept()
    {
        var source = new TaskCompletionSource();
        var nested = Promise.Resolve<Task>(source.Task);
        nested.State.ShouldBe(PromiseState.Pending);
        source.SetResult();
        nested.Get().ShouldBeSameAs(source.Task);
    }

    [Fact]
    public void Finally_WaitsAndKeepsTheOutcome() => Run(async () =>
    {
        var value = await Promise.Try(() => int.Parse("7", CultureInfo.InvariantCulture))
            .Finally(() => After(1, "closed").Then(_log.Add));
        value.ShouldBe(7);
        _log.ShouldBe(["closed"]);
    });

    private static Promise<User> FindUser(int id) =>
        id == 1 ? Promise.Resolve(new User(1, "Ada")) : Promise.Reject<User>(new KeyNotFoundException());

    private static async Task<Order[]> FetchOrdersAsync(User user)
    {
        await Task.Yield();
        return [new(40 * user.Id), new(2)];
    }

    // begin-snippet: chain-thenable
    private sealed class DownloadThenable(Download download) : IThenable<string>
    {
        public void Then(Action<string> onFulfilled, Action<Exception> onRejected)
        {
            download.Completed += onFulfilled;
            download.Failed += onRejected;
        }
    }
    // end-snippet
}
