namespace Promises.Relay.Tests;

/// <summary>Work that never stops delays a request only by <see cref="RelayOptions.StopTimeout"/>.</summary>
public class StopTimeoutTests : LifetimeTest
{
    [Fact]
    public void StopTimeout_OutsideWhatATimerTakes_IsRefused()
    {
        Should.Throw<ArgumentOutOfRangeException>(() => Options.StopTimeout = TimeSpan.FromTicks(-1));
        Should.Throw<ArgumentOutOfRangeException>(() => Options.StopTimeout = TimeSpan.MaxValue);
        Options.StopTimeout.ShouldBe(TimeSpan.FromSeconds(10));
    }

    [Theory]
    [InlineData(Ending.Complete)]
    [InlineData(Ending.Cancel)]
    [InlineData(Ending.Throw)]
    [InlineData(Ending.Done)]
    public async Task Turn_ThatNeverEnds_IsGivenUpOnAndLogged(Ending ending)
    {
        Query.Field<IntGraphType>("stuck").ResolvePromise(context => Promise.Race(context.InTurn(Stuck), Started.Promise).Then(() => End(ending)));
        var request = RunToEnd("query Lobby { stuck }");
        await Clock.Waiting;

        Clock.Advance(Options.StopTimeout - TimeSpan.FromMilliseconds(1));
        await SeveralTrips();
        Events.ShouldBeEmpty();
        Clock.Advance(TimeSpan.FromMilliseconds(1));

        ShouldMatch(await request, ending);
        Warnings.Lines.ShouldHaveSingleItem().ShouldStartWith(
            "Promises.Relay: The GraphQL operation Lobby gave up waiting for its work after RelayOptions.StopTimeout (00:00:10), and ends.");
    }

    [Fact]
    public async Task Handler_ThatBlocksTheLoopAfterTheReply_IsGivenUpOn()
    {
        using var endOfTest = new ManualResetEventSlim();
        Query.Field<IntGraphType>("early").ResolvePromise(_ =>
        {
            PromiseScheduler.Current.OnIdle(endOfTest.Wait);
            return 1;
        });
        var request = Run("{ early }");
        await Clock.Waiting;

        Clock.Advance(Options.StopTimeout);

        (await request).ShouldBe("{early:1}");
        Warnings.Lines.Count.ShouldBe(1);
        endOfTest.Set();
    }

    [Fact]
    public async Task QueuedTurn_WhenTheOneGivenUpOnEndsAfterAll_DoesNotStart()
    {
        var first = Promise.WithResolvers<int>();
        Promise<int> second = null;
        Query.Field<IntGraphType>("early").ResolvePromise(context =>
        {
            context.InTurn(() => Promise.Try(() => Started.Resolve()).Then(_ => first.Promise));
            second = context.InTurn(() => Later(2));
            return Started.Promise;
        });
        var request = Run("{ early }");
        await Clock.Waiting;
        Clock.Advance(Options.StopTimeout);
        await request;

        first.Resolve(1);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => second.AsTask().OrHang());
    }

    [Theory]
    [InlineData("mutation { a b(input: {}) }", "{a:null,b:2}")]
    [InlineData("mutation { group { a b(input: {}) } }", "{group:{a:null,b:2}}")]
    public async Task Turn_ThatNeverEndsBeforeAWrite_IsGivenUpOnOnce(string query, string expected)
    {
        var group = new ObjectGraphType { Name = "Group" };
        Mutation.Field("group", group).Resolve(_ => new object());
        foreach (var type in new[] { Mutation, group })
        {
            type.Field<IntGraphType>("a").ResolvePromise(context => Promise.Race(context.InTurn(Stuck), Started.Promise));
            type.MutationField<IntGraphType, WaitingTests.EmptyInputType, WaitingTests.EmptyInput>("b", (context, _) => context.InTurn(() => Later(2)));
        }

        var request = Run(query);
        await Clock.Waiting;

        Clock.Advance(Options.StopTimeout);

        (await request).ShouldBe(expected);
        Warnings.Lines.ShouldHaveSingleItem().ShouldContain("goes on with the mutation");
    }

    [Fact]
    public async Task Infinite_WithWorkLeftBehind_WaitsForIt()
    {
        Options.StopTimeout = Timeout.InfiniteTimeSpan;
        Query.Field<IntGraphType>("early").ResolvePromise(context => Promise.Race(
            context.InTurn(() => SeveralTrips().Then(() => Clock.Advance(TimeSpan.FromDays(365))).Then(SeveralTrips).Then(() => 1)).Finally(() => Events.Enqueue("work stopped")),
            Promise.Resolve(2)));

        await RunToEnd("{ early }");

        Events.ShouldBe(["work stopped", "request ended"]);
    }

    [Fact]
    public async Task Zero_WithNoWorkLeftBehind_LogsNothing()
    {
        Options.StopTimeout = TimeSpan.Zero;
        Query.Field<ItemType>("item").ResolvePromise(context => LoadItem(context, 1));
        Mutation.Field<ItemType>("item").ResolvePromise(context => LoadItem(context, 1));

        for (var round = 0; round < 50; round++)
        {
            (await Run("{ item { number } }")).ShouldBe("{item:{number:1}}");
            (await Run("mutation { item { number } }")).ShouldBe("{item:{number:1}}");
        }

        Warnings.Lines.ShouldBeEmpty();
    }

    [Fact]
    public async Task GivingUp_InAServerWithNoLogging_IsAnUnhandledRejection()
    {
        SetUp = null;
        Options.StopTimeout = TimeSpan.Zero;
        Query.Field<IntGraphType>("never").ResolvePromise(_ => End(Ending.Cancel).Then(Never));

        var reports = await ReportsDuring(() => RunToEnd("query NoLogging { never }"));

        reports.Count(reason => reason is TimeoutException && reason.Message.Contains("NoLogging")).ShouldBe(1);
    }

    [Fact]
    public async Task FailureThatReachesDone_AfterACancellation_IsReported()
    {
        var reason = new IOException();
        Query.Field<IntGraphType>("late").ResolvePromise(_ => End(Ending.Cancel).Then(() => Promise.Reject(reason).Done()).Then(SeveralTrips));

        var reports = await ReportsDuring(async () => ShouldMatch(await RunToEnd("{ late }"), Ending.Cancel));

        reports.ShouldContain(reason);
    }

    [Fact]
    public async Task Loop_DisposedByAResolver_EndsTheRequest()
    {
        Query.Field<IntGraphType>("dispose").ResolvePromise(_ =>
        {
            ((PromiseLoop)PromiseScheduler.Current).Dispose();
            return SeveralTrips();
        });

        (await RunToEnd("{ dispose }")).ShouldBeAssignableTo<OperationCanceledException>().Message.ShouldContain("loop ended");
    }

    private static async Task<Exception[]> ReportsDuring(Func<Task> run)
    {
        var reports = new System.Collections.Concurrent.ConcurrentQueue<Exception>();
        void Keep(object sender, RejectionEventArgs rejection) => reports.Enqueue(rejection.Reason);
        Promise.UnhandledRejection += Keep;
        await run();
        Promise.UnhandledRejection -= Keep;
        return [.. reports];
    }

    private Promise<int> Stuck()
    {
        Started.Resolve();
        return Never();
    }
}
