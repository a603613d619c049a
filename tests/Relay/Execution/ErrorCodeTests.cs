using GraphQL.DI;
using GraphQL.Execution;
using GraphQL.Validation;
using Microsoft.Data.Sqlite;

namespace Promises.Relay.Tests;

public class ErrorCodeTests : SchemaTest
{
    private const string Hidden = """{"code":"INTERNAL_SERVER_ERROR","codes":["INTERNAL_SERVER_ERROR"]}""";

    private readonly Feed _feed = new();

    public ErrorCodeTests()
    {
        Options.StopTimeout = TimeSpan.FromMilliseconds(10);
        Query.Field<IntGraphType>("field").Resolve(_ => throw Failure());
        Query.Field<IntGraphType>("done").ResolvePromise(_ =>
        {
            Promise.Reject(Failure()).Done();
            return Promise.WithResolvers().Promise;
        });
        Subscription.Field<IntGraphType>("stream").ResolveStream(_ => throw Failure());
        Subscription.Field<IntGraphType>("events").ResolveStream(_ => _feed).Resolve(_ => throw Failure());
    }

    public static TheoryData<string> Requests => ["{ field }", "{ done }", "subscription { stream }"];

    [Theory]
    [MemberData(nameof(Requests))]
    public async Task Exception_AnywhereInARequest_HasTheInternalCode(string request) => Extensions(await Execute(request)).ShouldBe(Hidden);

    [Fact]
    public async Task Exception_InAnEventOrEndingAStream_HasTheInternalCode()
    {
        using var subscription = (await Execute("subscription { events }")).Streams["events"].Subscribe(_feed);

        (await _feed.Subscriber).OnNext(new object());
        (await _feed.Subscriber).OnError(Failure());

        Extensions(await _feed.Next<ExecutionResult>()).ShouldBe(Hidden);
        Extensions(new(await _feed.Next<ExecutionError>())).ShouldBe(Hidden);
    }

    [Fact]
    public async Task Exception_InAValidationRule_HasTheInternalCode() =>
        Extensions(await Execute("{ one }", options => options.ValidationRules = [new FailingRule()])).ShouldBe(Hidden);

    [Fact]
    public async Task Exception_InAnEarlierStepOfTheExecution_IsLoggedAndHasTheInternalCode()
    {
        var logged = new List<Exception>();
        SetUp = builder => builder.AddUnhandledExceptionHandler(failure => logged.Add(failure.Exception)).ConfigureExecution((_, _) => throw Failure()).AddPromiseRelay();

        var result = await Execute("{ one }");

        Extensions(result).ShouldBe(Hidden);
        ToReply(result).Errors.ShouldBe([": Error executing document."]);
        logged.ShouldHaveSingleItem().ShouldBeOfType<SqliteException>();
    }

    [Theory]
    [MemberData(nameof(Requests))]
    public async Task ExposeCodes_SwitchedOff_ShowsNoList(string request)
    {
        SetUp = builder => builder.AddPromiseRelay(Options).AddErrorInfoProvider(options => options.ExposeCodes = false);

        Extensions(await Execute(request)).ShouldBe("""{"code":"INTERNAL_SERVER_ERROR"}""");
    }

    [Theory]
    [InlineData("{ field }", true)]
    [InlineData("{ field }", false)]
    [InlineData("subscription { stream }", true)]
    public async Task Handler_ThatSetsACode_IsObeyedAsWithoutPromiseRelay(string request, bool isUnhandledError)
    {
        IGraphQLBuilder Handle(IGraphQLBuilder builder) => builder.AddUnhandledExceptionHandler(failure =>
        {
            var error = isUnhandledError ? new UnhandledError("Busy.", failure.Exception) : new ExecutionError("Busy.");
            (failure.Exception, error.Code) = (error, "BUSY");
        });
        SetUp = builder => Handle(builder).AddPromiseRelay();
        using var stock = new ErrorCodeTests { SetUp = builder => Handle(builder) };

        var reply = await Run(request);

        reply.Json.ShouldBe((await stock.Run(request)).Json);
        reply.Json.ShouldContain("\"code\":\"BUSY\"");
    }

    [Fact]
    public async Task Handler_ThatThrows_EndsTheRequestWithItsException()
    {
        SetUp = builder => builder.AddPromiseRelay().AddUnhandledExceptionHandler(failure => failure.FieldContext is null ? Task.CompletedTask : throw new IOException());

        (await Execute("{ field }")).Errors.ShouldHaveSingleItem().InnerException.ShouldBeOfType<IOException>();
    }

    private static SqliteException Failure() => new("secret", 5);

    private string Extensions(ExecutionResult result) => ToReply(result).RawErrors.ShouldHaveSingleItem()["extensions"].ToJsonString();

    private sealed class FailingRule : ValidationRuleBase
    {
        public override ValueTask<INodeVisitor> GetPreNodeVisitorAsync(ValidationContext context) => throw Failure();
    }
}
