using System.Threading.Channels;

namespace Promises.Relay.Tests;

public class RequestTests : SchemaTest
{
    [Fact]
    public async Task EachRequest_HasItsOwnLoopAndLoaders()
    {
        var schedulers = new List<PromiseScheduler>();
        Query.Field<ItemType>("item").ResolvePromise(async context =>
        {
            schedulers.Add(PromiseScheduler.Current);
            await Task.Run(() => { });
            schedulers.Add(PromiseScheduler.Current);
            return LoadItem(context, 1);
        });
        var shared = new Dictionary<string, object>();

        await Run("{ item { number } }", options => options.UserContext = shared);
        await Run("{ item { number } }", options => options.UserContext = shared);

        Batches.ShouldBe([[1], [1]]);
        schedulers.ShouldAllBe(scheduler => scheduler is PromiseLoop);
        schedulers.ShouldBe([schedulers[0], schedulers[0], schedulers[2], schedulers[2]]);
        schedulers[0].ShouldNotBeSameAs(schedulers[2]);
    }

    [Fact]
    public async Task TwoThousandRequests_AllWaiting_HoldNoThreads()
    {
        var (waiting, allWaiting, gate) = (0, new TaskCompletionSource(), Promise.WithResolvers<int>());
        Query.Field<IntGraphType>("wait").ResolvePromise(_ =>
        {
            if (Interlocked.Increment(ref waiting) == 2000)
            {
                allWaiting.SetResult();
            }

            return gate.Promise;
        });

        var requests = Enumerable.Range(0, 2000).Select(_ => Run("{ wait }")).ToList();
        await allWaiting.Task.OrHang();
        var threads = ThreadPool.ThreadCount;
        gate.Resolve(7);

        (await Task.WhenAll(requests)).ShouldAllBe(reply => reply.Shape == "{wait:7}");
        threads.ShouldBeLessThan(1000);
    }

    [Fact]
    public async Task AsyncLocal_FlowsFromTheCallerAndNotBetweenResolvers()
    {
        var local = new AsyncLocal<string> { Value = "caller" };
        Query.Field<StringGraphType>("write").Resolve(_ => local.Value = "resolver");
        Query.Field<StringGraphType>("read").ResolvePromise(_ => Later(0).Then(_ => local.Value));

        (await Run("{ write read }")).ShouldBe("{write:resolver,read:caller}");
    }

    [Fact]
    public async Task Cancel_WhileAPromiseNeverSettles_EndsTheRequest()
    {
        Options.StopTimeout = TimeSpan.FromMilliseconds(10);
        using var source = new CancellationTokenSource();
        var idle = new TaskCompletionSource();
        Query.Field<IntGraphType>("never").ResolvePromise(_ =>
        {
            PromiseScheduler.Current.OnIdle(idle.SetResult);
            return Promise.WithResolvers().Promise;
        });

        var request = Execute("{ never }", options => options.CancellationToken = source.Token);
        await idle.Task.OrHang();
        await source.CancelAsync();

        (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => request)).CancellationToken.ShouldBe(source.Token);
    }

    [Theory]
    [InlineData("{ cancel next }")]
    [InlineData("mutation { cancel next }")]
    public async Task Cancel_InOneResolver_StartsNoOther(string query)
    {
        using var source = new CancellationTokenSource();
        var started = 0;
        foreach (var root in new[] { Query, Mutation })
        {
            root.Field<IntGraphType>("cancel").ResolvePromise(_ => Promise.Try(source.Cancel));
            root.Field<IntGraphType>("next").Resolve(_ => ++started);
        }

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Execute(query, options => options.CancellationToken = source.Token));

        started.ShouldBe(0);
    }

    [Fact]
    public async Task Cancel_ThenAResolverFails_TheFailureIsStillLogged()
    {
        Options.StopTimeout = TimeSpan.FromMilliseconds(10);
        using var source = new CancellationTokenSource();
        var (work, logged) = (Promise.WithResolvers(), new TaskCompletionSource<Exception>());
        SetUp = builder => builder.AddPromiseRelay(Options).AddUnhandledExceptionHandler(failure => logged.SetResult(failure.Exception));
        Query.Field<IntGraphType>("late").ResolvePromise(_ => Promise.Try(source.Cancel).Then(() => work.Promise));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Execute("{ late }", options => options.CancellationToken = source.Token));

        work.Reject(new IOException());

        (await logged.Task.OrHang()).ShouldBeOfType<IOException>();
    }

    [Fact]
    public async Task CancelledPromise_InARequestThatGoesOn_IsThatFieldsError()
    {
        Query.Field<IntGraphType>("gone").ResolvePromise(_ => Promise.Reject(new OperationCanceledException()));

        (await Run("{ gone one }")).ShouldBe("{gone:null,one:1}", "gone: Error trying to resolve field 'gone'.");
    }

    [Fact]
    public async Task Timeout_WhileAPromiseNeverSettles_IsGraphQLNetsError()
    {
        Options.StopTimeout = TimeSpan.FromMilliseconds(10);
        Query.Field<IntGraphType>("never").ResolvePromise(_ => Promise.WithResolvers().Promise);

        (await Run("{ never }", options => options.Timeout = TimeSpan.FromMilliseconds(50))).ShouldBe("null", ": The operation has timed out.");
    }

    [Fact]
    public async Task CancelOrTimeout_WhileAResolverIsDeadlockedOnResult_EndsTheRequest()
    {
        Options.StopTimeout = TimeSpan.FromMilliseconds(10);
        using var source = new CancellationTokenSource();
        var endOfTest = new TaskCompletionSource();
        Query.Field<BooleanGraphType>("stuck").Resolve(_ => Task.WhenAny(Yield(), endOfTest.Task).Result.IsCompleted);
        Query.Field<IntGraphType>("cancel").Resolve(_ =>
        {
            source.Cancel();
            return Task.WaitAny(Yield(), endOfTest.Task);
        });

        (await Run("{ stuck }", options => options.Timeout = TimeSpan.FromMilliseconds(500))).ShouldBe("null", ": The operation has timed out.");
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Execute("{ cancel }", options => options.CancellationToken = source.Token));

        endOfTest.SetResult();

        static async Task Yield() => await Task.Yield();
    }

    [Fact]
    public async Task Subscription_EachEvent_HasItsOwnLoadersAndBatches()
    {
        var events = Channel.CreateUnbounded<object>();
        var type = new ObjectGraphType { Name = "Event" };
        type.Field<ItemType>("item").Argument<IntGraphType>("n").ResolvePromise(context => LoadItem(context, context.GetArgument<int>("n")));
        Subscription.Field("changed", type).ResolveStream(_ => new Stream(events.Writer));
        var result = await Execute("subscription { changed { a: item(n: 1) { number } b: item(n: 2) { number } } }");

        using var subscription = result.Streams["changed"].Subscribe(new Stream(events.Writer));

        for (var count = 0; count < 2; count++)
        {
            ToReply((ExecutionResult)await events.Reader.ReadAsync().AsTask().OrHang()).ShouldBe("{changed:{a:{number:1},b:{number:2}}}");
        }

        Batches.ShouldBe([[1, 2], [1, 2]]);
    }

    /// <summary>A source of two events, and a sink for their results.</summary>
    private sealed class Stream(ChannelWriter<object> results) : IObservable<object>, IObserver<ExecutionResult>
    {
        public IDisposable Subscribe(IObserver<object> observer)
        {
            observer.OnNext("first");
            observer.OnNext("second");
            return new CancellationTokenSource();
        }

        public void OnNext(ExecutionResult value) => results.TryWrite(value);

        public void OnError(Exception error) => results.Complete(error);

        public void OnCompleted() => results.Complete();
    }
}
