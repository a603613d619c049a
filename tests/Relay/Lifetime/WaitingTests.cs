using Microsoft.Extensions.DependencyInjection;

namespace Promises.Relay.Tests;

/// <summary>A request, a write and a subscription's event each end after their work.</summary>
public class WaitingTests : LifetimeTest
{
    private static readonly WorkKind[] s_leftBehind =
        [WorkKind.Batch, WorkKind.SerialBatch, WorkKind.BatchOfOtherLoader, WorkKind.BatchAfterBatch, WorkKind.Turn, WorkKind.OwnServices];

    public static TheoryData<WorkKind> WorkLeftBehind => [.. s_leftBehind];

    public static TheoryData<string, WorkKind, Ending> EveryCase()
    {
        var cases = new TheoryData<string, WorkKind, Ending>();
        foreach (var operation in new[] { "query", "mutation" })
        {
            foreach (var kind in Enum.GetValues<WorkKind>())
            {
                // A reply cannot be complete before the work that it shows.
                foreach (var ending in Enum.GetValues<Ending>().Where(ending => ending != Ending.Complete || s_leftBehind.Contains(kind)))
                {
                    cases.Add(operation, kind, ending);
                }
            }
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(EveryCase))]
    public async Task Request_HoweverItEnds_WaitsForItsWork(string operation, WorkKind kind, Ending ending)
    {
        Options.SerialBatches = kind == WorkKind.SerialBatch;
        var row = new ObjectGraphType { Name = "Row" };
        row.Field<ListGraphType<IntGraphType>>("work").ResolvePromise(context => kind switch
        {
            WorkKind.Resolver => SlowWork().Then(_ => Array.Empty<int>()),
            WorkKind.ListItem => new[] { SlowWork() },
            WorkKind.ListItemOfLateResolver => ListAfterSeveralTrips(),
            _ => (object)LeaveBehind(kind, context).Then(() => Array.Empty<int>()),
        });
        row.Field<IntGraphType>("end").ResolvePromise(_ => Started.Promise.Then(() => End(ending)));
        (operation == "query" ? Query : Mutation).Field("rows", new ListGraphType(row)).Resolve(_ => new[] { new object() });

        ShouldMatch(await RunToEnd(operation + " { rows { work end } }"), ending);

        Events.ShouldBe(["work stopped", "request ended"]);
        Warnings.Lines.ShouldBeEmpty();

        async Promise<Promise<int>[]> ListAfterSeveralTrips()
        {
            var item = SlowWork();
            await SeveralTrips();
            return [item];
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task All_RejectedBeforeTheOtherBatchHasStarted_StillWaitsForThatBatch(bool serialBatches)
    {
        Options.SerialBatches = serialBatches;
        Query.Field<IntGraphType>("both").ResolvePromise(context =>
            Promise.All(Promise.Reject<int>(new ExecutionError("missing")), Start(WorkKind.Batch, context, SlowWork)));

        (await Run("{ both one }")).ShouldBe("{both:null,one:1}", "both: missing");

        Events.ShouldBe(["work stopped"]);
    }

    [Fact]
    public async Task Load_WhoseWindowIsStillOpen_IsWaitedFor()
    {
        var loader = Loader(SlowWork, new() { Window = TimeSpan.FromMilliseconds(20) });
        Query.Field<IntGraphType>("early").ResolvePromise(_ => Promise.Race(loader.Load(0), Promise.Resolve(2)));

        (await Run("{ early }")).ShouldBe("{early:2}");

        Events.ShouldBe(["work stopped"]);
    }

    [Fact]
    public async Task List_ThatFailsHalfWay_WaitsForTheItemsItGave()
    {
        Query.Field<ListGraphType<IntGraphType>>("list").ResolvePromise(_ => Items());

        (await Run("{ list }")).ShouldBe("{list:null}", "list: broken");

        Events.ShouldBe(["work stopped"]);

        IEnumerable<Promise<int>> Items()
        {
            yield return SlowWork();
            throw new ExecutionError("broken");
        }
    }

    [Fact]
    public async Task Timeout_WhileABatchRuns_IsSentAfterTheBatch()
    {
        Query.Field<IntGraphType>("slow").ResolvePromise(context => Start(WorkKind.Batch, context, SlowWork));

        // GraphQL.NET times a request by the system's clock, so on a busy machine the time may be up before the batch starts.
        for (var timeout = TimeSpan.FromMilliseconds(20); Started.Promise.State == PromiseState.Pending; timeout *= 2)
        {
            (await Run("{ slow }", options => options.Timeout = timeout)).Errors.ShouldBeSubsetOf([": The operation has timed out."]);
        }

        Events.ShouldBe(["work stopped"]);
    }

    [Theory]
    [InlineData("query")]
    [InlineData("mutation")]
    public async Task Cancel_WhileAWholeReplyWaits_DoesNotLoseTheReply(string operation)
    {
        (operation == "query" ? Query : Mutation).Field<IntGraphType>("early").ResolvePromise(context =>
            Promise.Race(context.InTurn(() => SlowWork().Finally(Client.Cancel)), Promise.Resolve(2)));

        (await Run(operation + " { early }", options => options.CancellationToken = Client.Token)).ShouldBe("{early:2}");

        Client.IsCancellationRequested.ShouldBeTrue();
    }

    [Theory]
    [MemberData(nameof(WorkLeftBehind))]
    public async Task Write_ThatFailsAndLeavesWorkBehind_HoldsBackTheNextWrite(WorkKind kind)
    {
        Options.SerialBatches = kind == WorkKind.SerialBatch;
        Mutation.Field<IntGraphType>("a").ResolvePromise(context => LeaveBehind(kind, context).Then(() => throw new ExecutionError("missing")));
        Mutation.Field<IntGraphType>("b").Resolve(_ => Note("b started"));

        (await Run("mutation { a b }")).ShouldBe("{a:null,b:1}", "a: missing");

        Events.ShouldBe(["work stopped", "b started"]);
    }

    [Theory]
    [InlineData("mutation { group { read } b }")]
    [InlineData("mutation { group { read b(input: {}) } }")]
    public async Task FieldOfAMutation_ThatLeavesWorkBehind_HoldsBackTheNextWrite(string query)
    {
        var group = new ObjectGraphType { Name = "Group" };
        group.Field<IntGraphType>("read").ResolvePromise(context => LeaveBehind(WorkKind.Batch, context));
        group.MutationField<IntGraphType, EmptyInputType, EmptyInput>("b", (_, _) => Note("b started"));
        Mutation.Field("group", group).Resolve(_ => new object());
        Mutation.Field<IntGraphType>("b").Resolve(_ => Note("b started"));

        (await Run(query)).Errors.ShouldBeEmpty();

        Events.ShouldBe(["work stopped", "b started"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Event_OfASubscription_KeepsItsServicesUntilItsWorkHasStopped(bool unsubscribes)
    {
        var feed = new Feed();
        var service = new TaskCompletionSource<ScopedService>(TaskCreationOptions.RunContinuationsAsynchronously);
        Subscription.Field<IntGraphType>("changed").ResolveStream(_ => feed).ResolvePromise(context =>
        {
            service.SetResult(context.RequestServices.GetRequiredService<ScopedService>());
            return unsubscribes ? Start(WorkKind.Batch, context, SlowWork) : LeaveBehind(WorkKind.Batch, context);
        });
        var subscription = (await Execute("subscription { changed }")).Streams["changed"].Subscribe(feed);

        (await feed.Subscriber).OnNext(new object());
        await Started.Promise.AsTask().OrHang();
        if (unsubscribes)
        {
            subscription.Dispose();
        }

        await (await service.Task).Disposed.Task.OrHang();
        Events.ShouldBe(["work stopped", "services disposed"]);
    }

    /// <summary>Starts slow work, and is fulfilled as soon as that is running.</summary>
    private Promise LeaveBehind(WorkKind kind, IResolveFieldContext context) => Promise.Race(Start(kind, context, SlowWork), Started.Promise);

    private int Note(string text)
    {
        Events.Enqueue(text);
        return 1;
    }

    public sealed record EmptyInput(string ClientMutationId) : IMutationInput;

    public sealed class EmptyInputType : MutationInputType<EmptyInput>;
}
