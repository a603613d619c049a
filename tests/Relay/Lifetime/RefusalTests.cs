namespace Promises.Relay.Tests;

/// <summary>A request that is aborted starts no further work, and nor does a request or a write that has ended.</summary>
public class RefusalTests : LifetimeTest
{
    private int _starts;

    [Theory]
    [InlineData(WorkKind.Turn, Ending.Cancel)]
    [InlineData(WorkKind.Turn, Ending.Throw)]
    [InlineData(WorkKind.Turn, Ending.Done)]
    [InlineData(WorkKind.SerialBatch, Ending.Cancel)]
    [InlineData(WorkKind.SerialBatch, Ending.Throw)]
    [InlineData(WorkKind.SerialBatch, Ending.Done)]
    [InlineData(WorkKind.Batch, Ending.Cancel)]
    [InlineData(WorkKind.Batch, Ending.Throw)]
    [InlineData(WorkKind.Batch, Ending.Done)]
    public async Task TwentyQueued_AbortedDuringTheFirst_NoOtherStarts(WorkKind kind, Ending ending)
    {
        Options.SerialBatches = kind == WorkKind.SerialBatch;
        Query.Field<ListGraphType<IntGraphType>>("work").ResolvePromise(context =>
        {
            // Without SerialBatches, it is the loader's own limit that queues them.
            context.GetLoader("work", () => Loader(SlowWork, new() { MaxBatchSize = 1, MaxConcurrentBatches = kind == WorkKind.Batch ? 1 : 20 }));
            return Promise.All(Enumerable.Range(0, 20).Select(_ => Start(kind, context, SlowWork)));
        });
        Query.Field<IntGraphType>("end").ResolvePromise(_ => Started.Promise.Then(() => End(ending)));

        ShouldMatch(await RunToEnd("{ work end }"), ending);

        Events.ShouldBe(["work stopped", "request ended"]);
    }

    [Theory]
    [InlineData(Ending.Cancel, 0)]
    [InlineData(Ending.Cancel, 24)]
    [InlineData(Ending.Throw, 0)]
    [InlineData(Ending.Throw, 24)]
    public async Task Batch_StillGatheringKeysAtTheAbort_NeitherStartsNorIsWaitedFor(Ending ending, int windowInHours)
    {
        Query.Field<IntGraphType>("work").ResolvePromise(context =>
            context.GetLoader("work", () => Loader(Count, new() { Window = TimeSpan.FromHours(windowInHours) })).Load(0));
        Query.Field<IntGraphType>("end").ResolvePromise(_ => End(ending));

        ShouldMatch(await RunToEnd("{ work end }"), ending);

        _starts.ShouldBe(0);
    }

    [Fact]
    public async Task RefusedWork_InAnAbortedRequest_IsNotLoggedAsAFailure()
    {
        var failures = new List<Exception>();
        Query.Field<IntGraphType>("work").ResolvePromise(context => context.InTurn(Count));
        Query.Field<IntGraphType>("end").ResolvePromise(_ => End(Ending.Cancel));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Execute("{ work end }", options =>
        {
            options.CancellationToken = Client.Token;
            options.UnhandledExceptionDelegate = failure => Task.Run(() => failures.Add(failure.Exception));
        }));

        failures.ShouldBeEmpty();
        _starts.ShouldBe(0);
    }

    [Theory]
    [InlineData(WorkKind.Batch)]
    [InlineData(WorkKind.SerialBatch)]
    [InlineData(WorkKind.Turn)]
    public async Task Work_AskedForAfterTheRequestHasEnded_IsRefused(WorkKind kind)
    {
        Options.SerialBatches = kind == WorkKind.SerialBatch;
        var timer = Promise.WithResolvers();
        Promise<int> late = null;
        Query.Field<IntGraphType>("early").ResolvePromise(context =>
        {
            late = timer.Promise.Then(() => Start(kind, context, Count));
            return 1;
        });
        (await Run("{ early }")).ShouldBe("{early:1}");

        timer.Resolve();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => late.AsTask().OrHang());
        _starts.ShouldBe(0);
    }

    [Theory]
    [InlineData(WorkKind.Batch)]
    [InlineData(WorkKind.SerialBatch)]
    [InlineData(WorkKind.Turn)]
    public async Task Work_ThatAnEarlierWriteAsksForDuringTheNext_IsRefused(WorkKind kind)
    {
        Options.SerialBatches = kind == WorkKind.SerialBatch;
        var timer = Promise.WithResolvers();
        Promise<int> late = null;
        Mutation.Field<IntGraphType>("a").ResolvePromise(context =>
        {
            late = timer.Promise.Then(() => Start(kind, context, Count));
            return 1;
        });
        Mutation.Field<IntGraphType>("b").ResolvePromise(async context =>
        {
            timer.Resolve();
            await Promise.AllSettled(late);
            return await Start(kind, context, () => Later(2));
        });

        (await Run("mutation { a b }")).ShouldBe("{a:1,b:2}");

        await Assert.ThrowsAnyAsync<OperationCanceledException>(late.AsTask);
        _starts.ShouldBe(0);
    }

    [Theory]
    [InlineData("query", Ending.Complete)]
    [InlineData("query", Ending.Cancel)]
    [InlineData("mutation", Ending.Complete)]
    public async Task BackgroundTask_ThatAResolverStarted_CanUseItsOwnLoaderAfterTheRequest(string operation, Ending ending)
    {
        var requestEnded = new TaskCompletionSource();
        Task<int> background = null;
        (operation == "query" ? Query : Mutation).Field<IntGraphType>("start").ResolvePromise(_ =>
        {
            background = Task.Run(async () =>
            {
                await requestEnded.Task;
                return await Loader(Count).Load(0);
            });
            return End(ending);
        });
        ShouldMatch(await RunToEnd(operation + " { start }"), ending);

        requestEnded.SetResult();

        (await background.OrHang()).ShouldBe(1);
    }

    private Promise<int> Count() => Promise.Resolve(Interlocked.Increment(ref _starts));
}
