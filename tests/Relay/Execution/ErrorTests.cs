namespace Promises.Relay.Tests;

public class ErrorTests : SchemaTest
{
    [Fact]
    public async Task Rejection_OfOneField_IsItsErrorAndTheRestStands()
    {
        Query.Field<IntGraphType>("bad").ResolvePromise(_ => Later(0).Then(_ => throw new ExecutionError("Sold out.") { Code = "SOLD_OUT" }));

        var reply = await Run("{ bad one }");

        reply.ShouldBe("{bad:null,one:1}", "bad: Sold out.");
        ((string)reply.RawErrors[0]["extensions"]["code"]).ShouldBe("SOLD_OUT");
    }

    [Fact]
    public async Task Rejection_OfANonNullField_NullsItsParent()
    {
        var type = new ObjectGraphType { Name = "Parent" };
        type.Field<NonNullGraphType<IntGraphType>>("bad").ResolvePromise(_ => Promise.Reject(new ExecutionError("no")));
        Query.Field("parent", type).ResolvePromise(_ => Later(new object()));

        (await Run("{ parent { bad } one }")).ShouldBe("{parent:null,one:1}", "parent.bad: no");
    }

    [Fact]
    public async Task Scalar_ThatSerializesToNull_IsAnErrorWhereNullIsNotAllowed()
    {
        Query.Field("blank", new ListGraphType(new NonNullGraphType(new BlankGraphType()))).Resolve(_ => new[] { "x" });

        (await Run("{ blank }")).ShouldBe("{blank:null}", "blank.0: Error trying to resolve field 'blank'.");
    }

    [Fact]
    public async Task Rejection_WithInternalDetails_ReachesTheLogAndNotTheClient()
    {
        var reason = new IOException("secret", new TimeoutException("secret")) { Data = { ["secret"] = "secret" } };
        var logged = new List<Exception>();
        SetUp = builder => builder.AddPromiseRelay().AddUnhandledExceptionHandler(failure => logged.Add(failure.Exception));
        Query.Field<IntGraphType>("bad").ResolvePromise(_ => Promise.Reject(reason));

        var reply = await Run("{ bad }");

        reply.RawErrors.ToJsonString().Replace("\\u0027", "'").ShouldBe("""
            [{"message":"Error trying to resolve field 'bad'.","locations":[{"line":1,"column":3}],"path":["bad"],"extensions":{"code":"INTERNAL_SERVER_ERROR","codes":["INTERNAL_SERVER_ERROR"]}}]
            """);
        logged.ShouldBe([reason]);
    }

    [Fact]
    public async Task Rejection_WithDetailsSwitchedOn_ShowsThem()
    {
        SetUp = builder => builder.AddPromiseRelay().AddErrorInfoProvider(options => options.ExposeExceptionDetails = true);
        Query.Field<IntGraphType>("bad").ResolvePromise(_ => Promise.Reject("disk full"));

        (await Run("{ bad }")).Json.ShouldContain("disk full");
    }

    [Fact]
    public async Task OneReason_ForManyFields_IsReportedAtEachPath()
    {
        var reason = new ExecutionError("down") { Code = "DOWN", Data = { ["region"] = "north" } }.AddExtension("retry", 5);
        SetUp = builder => builder.AddPromiseRelay().AddErrorInfoProvider(options => options.ExposeData = true);
        Query.Field<IntGraphType>("load").ResolvePromise(context => context.GetLoader("", () => new DataLoader<int, int>(_ => Promise.Reject<int[]>(reason))).Load(1));

        var reply = await Run("{ a: load b: load }");

        reply.ShouldBe("{a:null,b:null}", "a: down", "b: down");
        reply.RawErrors.Select(error => error["locations"].AsArray().Count).ShouldBe([1, 1]);
        reply.RawErrors[1]["extensions"].ToJsonString().ShouldBe(reply.RawErrors[0]["extensions"].ToJsonString());
    }

    [Fact]
    public async Task RejectedItem_WhileTheLoopIdlesForASibling_IsNotReportedAsUnhandled()
    {
        var reason = new ExecutionError("no");
        Query.Field<ListGraphType<IntGraphType>>("list").ResolvePromise(_ => Later(0).Then(_ => new[] { Promise.Reject<int>(reason) }));
        Query.Field<IntGraphType>("slow").ResolvePromise(async _ =>
        {
            for (var turn = 0; turn < 100; turn++)
            {
                await Later(0);
            }

            return 1;
        });

        var (reply, reports) = await RunCountingReports("{ list slow }", reason);

        reply.ShouldBe("{list:[null],slow:1}", "list.0: no");
        reports.ShouldBe(0);
    }

    [Fact]
    public async Task RejectedNode_WhileMiddlewareHoldsTheList_IsNotReportedAsUnhandled()
    {
        var reason = new ExecutionError("no");
        Query.NodesField((_, _) => throw reason).ApplyMiddleware(next => async context =>
        {
            var items = await next(context);
            for (var turn = 0; turn < 100; turn++)
            {
                await Later(0);
            }

            return items;
        });

        var (reply, reports) = await RunCountingReports("{ nodes(ids: [\"U2hpcDox\"]) { id } }", reason);

        reply.ShouldBe("{nodes:[null]}", "nodes.0: no");
        reports.ShouldBe(0);
    }

    [Fact]
    public async Task OneReason_ForManyRequestsAtOnce_EachReportsItsOwnPath()
    {
        ExecutionError[] reasons = [];
        using var together = new Barrier(2);

        // The two requests go through the reasons from opposite ends, so that they meet at one.
        Query.Field<ListGraphType<IntGraphType>>("shared").Argument<BooleanGraphType>("back").ResolvePromise(context =>
        {
            var items = Array.ConvertAll(reasons, Promise.Reject);
            together.SignalAndWait(TimeSpan.FromMinutes(1));
            return context.GetArgument<bool>("back") ? Enumerable.Reverse(items) : items;
        });

        for (var round = 0; round < 100; round++)
        {
            reasons = [.. Enumerable.Range(0, 200).Select(_ => new ExecutionError("down"))];
            var results = await Task.WhenAll(Execute("{ a: shared }"), Execute("{ b: shared(back: true) }"));

            results.Select(result => result.Errors.Select(error => error.Path.First()).Distinct().ShouldHaveSingleItem()).ShouldBe(["a", "b"]);
        }
    }

    [Fact]
    public async Task ThrowOnUnhandledException_Set_ThrowsOnceTheSiblingsUnderWayHaveEnded()
    {
        var log = new List<string>();
        Query.Field<IntGraphType>("slow").ResolvePromise(_ => Later(1).Then(_ => log.Add("slow")));
        Query.Field<IntGraphType>("bad").ResolvePromise(_ => Promise.Reject(new IOException()));
        Query.Field<IntGraphType>("next").ResolvePromise(_ => Promise.Try(() => log.Add("next")));

        await Should.ThrowAsync<IOException>(() => Run("{ slow bad next }", options => options.ThrowOnUnhandledException = true));

        log.ShouldBe(["slow"]);
    }

    [Fact]
    public async Task FailureThatReachesDone_InAResolver_FailsThatRequestAlone()
    {
        Options.StopTimeout = TimeSpan.FromMilliseconds(10);
        Query.Field<IntGraphType>("bad").ResolvePromise(_ =>
        {
            Promise.Reject(new IOException("secret")).Done();
            return Promise.WithResolvers().Promise;
        });

        var reply = await Run("{ bad }");

        reply.ShouldBe("null", ": Error executing document.");
        reply.Json.ShouldNotContain("secret");
        (await Run("{ one }")).ShouldBe("{one:1}");
    }

    private async Task<(Reply Reply, int Reports)> RunCountingReports(string query, Exception reason)
    {
        var reports = 0;
        void Count(object sender, RejectionEventArgs rejection) => reports += rejection.Reason == reason ? 1 : 0;
        Promise.UnhandledRejection += Count;
        var reply = await Run(query);
        Promise.UnhandledRejection -= Count;
        return (reply, reports);
    }

    private sealed class BlankGraphType : ScalarGraphType
    {
        public override object ParseValue(object value) => value;

        public override object Serialize(object value) => null;
    }
}
