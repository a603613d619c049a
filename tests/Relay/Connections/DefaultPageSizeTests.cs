using GraphQL.Types.Relay;

namespace Promises.Relay.Tests;

public class DefaultPageSizeTests : SchemaTest
{
    private const string Nested = "{ branches { items { branches { items { number } } } } }";

    private static readonly Item[] s_items = [.. Enumerable.Range(0, 200).Select(number => new Item(number))];

    public DefaultPageSizeTests()
    {
        SetUp = builder => builder.AddPromiseRelay(Options).AddComplexityAnalyzer(options => options.MaxComplexity = 1000);
        Query.Field<ConnectionType<BranchType>>("branches").ResolveConnection(Page);
    }

    [Fact]
    public async Task NestedConnections_WithNoFirst_AreBoundedByTheDefault()
    {
        Options.DefaultPageSize = 10;

        var reply = await Run(Nested);

        reply.Data["branches"]["items"].AsArray().Select(branch => branch["branches"]["items"].AsArray().Count).ShouldBe(Enumerable.Repeat(10, 10));
    }

    [Fact]
    public async Task ComplexityAnalyzer_ConnectionWithNoFirst_CountsTheDefault()
    {
        Options.DefaultPageSize = 100;

        (await Run(Nested)).Errors.ShouldHaveSingleItem().ShouldContain("too complex");
        (await Run("{ branches(last: 2) { items { branches { items { number } } } } }")).Errors.ShouldBeEmpty();
    }

    [Fact]
    public async Task Default_BesideSizesLimitsAndDirections_YieldsToThem()
    {
        Options.DefaultPageSize = 2;
        Query.Field<ConnectionType<BranchType>>("small").ResolveConnection(Page, maxPageSize: 1);
        Query.Field<ConnectionType<BranchType>>("back").ConnectionArguments(PagingDirection.Backward).ResolveConnection(Page);

        var reply = await Run("""
            { branches(first: null) { ...F pageInfo { hasNextPage } } last: branches(last: 1) { ...F } none: branches(first: 0) { ...F } small { ...F } back { ...F } }
            fragment F on BranchConnection { items { number } }
            """);

        reply.ShouldBe(
            "{branches:{items:[{number:0},{number:1}],pageInfo:{hasNextPage:true}},last:{items:[{number:199}]},none:{items:[]}," +
            "small:{items:[{number:0}]},back:{items:[{number:198},{number:199}]}}");
    }

    [Fact]
    public void Options_ByDefault_HaveNoSizeAndRefuseOneBelowOne()
    {
        (Options.DefaultPageSize, Options.SerialBatches).ShouldBe((null, false));
        Should.Throw<ArgumentOutOfRangeException>(() => Options.DefaultPageSize = 0).ParamName.ShouldBe("value");
    }

    private static object Page(IResolveFieldContext context, ConnectionArgs args) => Connections.FromList(s_items, args);

    public sealed class BranchType : ObjectGraphType<Item>
    {
        public BranchType()
        {
            Field(item => item.Number);
            Field<ConnectionType<BranchType>>("branches").ResolveConnection(Page);
        }
    }
}
