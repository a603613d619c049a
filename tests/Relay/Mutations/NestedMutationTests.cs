using static Promises.Relay.Tests.MutationFieldTests;

namespace Promises.Relay.Tests;

public class NestedMutationTests : SchemaTest
{
    private readonly ObjectGraphType _account = new() { Name = "Account" };
    private int _balance;

    public NestedMutationTests()
    {
        Mutation.Field("account", _account).Resolve(_ => new object());
        _account.Field<IntGraphType>("balance").ResolvePromise(Read);
        _account.Field("loaded", _account).ResolvePromise(context => LoadItem(context, 0));
        _account.Field("all", new ListGraphType(_account)).Resolve(_ => new object[] { new(), Later(new object()) });
        _account.MutationField<AddPayloadType, AddInputType, AddInput>("add", async (context, input) => new Item(_balance = await Read(context) + input.Number));
    }

    [Fact]
    public async Task MutationFields_OnATypeBelowTheRoot_RunInOrderWithFreshLoaders()
    {
        var reply = await Run($"mutation {{ account {{ before: balance a: {Add(1)} between: balance b: {Add(10)} after: balance }} }}");

        reply.ShouldBe("{account:{before:0,a:{number:1},between:1,b:{number:11},after:11}}");
    }

    [Fact]
    public async Task MutationFields_BelowLoadsAndLists_RunInTheOrderOfTheDocument()
    {
        var reply = await Run($"mutation {{ account {{ x: loaded {{ loaded {{ {Add(1)} }} }} all {{ {Add(10)} }} y: loaded {{ {Add(100)} }} {Add(1000)} }} }}");

        reply.ShouldBe("{account:{x:{loaded:{add:{number:1}}},all:[{add:{number:11}},{add:{number:21}}],y:{add:{number:121}},add:{number:1121}}}");
    }

    [Theory]
    [InlineData("task")]
    [InlineData("promise")]
    public async Task OrdinaryFields_BelowAMutation_RunOneAtATimeAsInGraphQLNet(string field)
    {
        _account.Field<IntGraphType>("task").Argument<IntGraphType>("n").ResolveAsync(async context => await Write(context));
        _account.Field<IntGraphType>("promise").Argument<IntGraphType>("n").ResolvePromise(context => Write(context).ToPromise());

        (await Run($"mutation {{ account {{ a: {field}(n: 1) b: {field}(n: 10) }} }}")).ShouldBe("{account:{a:1,b:11}}");

        async Task<int> Write(IResolveFieldContext context) => _balance = await Later(_balance) + context.GetArgument<int>("n");
    }

    [Theory]
    [InlineData(null, new[] { 4 })]
    [InlineData(2, new[] { 2, 2 })]
    public async Task Loads_OfAnyLoaderAndAfterAYield_ShareABatchInAPayload(int? mostAtOnce, int[] expected)
    {
        var sizes = new List<int>();
        var loader = new DataLoader<int, int>(keys => Promise.Try(() => sizes.Add(keys.Count)).Then(() => keys));
        _account.Field<IntGraphType>("echo").Argument<IntGraphType>("n").ResolveAsync(async context =>
        {
            await Task.Yield();
            return await loader.Load(context.GetArgument<int>("n"));
        });

        var reply = await Run("mutation { account { a: echo(n: 1) b: echo(n: 2) c: echo(n: 3) d: echo(n: 4) } }", options => options.MaxParallelExecutionCount = mostAtOnce);

        reply.ShouldBe("{account:{a:1,b:2,c:3,d:4}}");
        sizes.ShouldBe(expected);
    }

    private static string Add(int number) => $"add(input: {{ number: {number} }}) {{ number }}";

    private Promise<int> Read(IResolveFieldContext context) => context.GetLoader("balance", () => new DataLoader<int, int>(_ => Later(new[] { _balance }))).Load(0);
}
