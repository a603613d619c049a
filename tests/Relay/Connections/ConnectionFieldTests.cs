using GraphQL.Builders;
using GraphQL.Types.Relay;
using GraphQL.Types.Relay.DataObjects;

namespace Promises.Relay.Tests;

public class ConnectionFieldTests : SchemaTest
{
    private static readonly Item[] s_items = [.. Enumerable.Range(0, 5).Select(number => new Item(number))];

    private readonly List<ConnectionArgs> _calls = [];

    [Fact]
    public async Task ResolveConnection_AllFourArguments_ReachTheResolver()
    {
        AddItems();
        var (after, before) = (Connections.CursorAt(0), Connections.CursorAt(4));

        var reply = await Run($$"""{ items(first: 2, last: 1, after: "{{after}}", before: "{{before}}") { totalCount edges { node { number } } pageInfo { hasPreviousPage hasNextPage } } }""");

        reply.ShouldBe("{items:{totalCount:5,edges:[{node:{number:2}}],pageInfo:{hasPreviousPage:true,hasNextPage:true}}}");
        _calls.ShouldBe([new(2, after, 1, before)]);
    }

    [Theory]
    [InlineData("first")]
    [InlineData("last")]
    public async Task ResolveConnection_NegativeSize_IsAnErrorThatNamesTheArgument(string name)
    {
        AddItems();

        var reply = await Run($"{{ one items({name}: -1) {{ totalCount }} }}");

        reply.ShouldBe("{one:1,items:null}", $"items: Argument \"{name}\" must be a non-negative integer");
        ((string)reply.RawErrors[0]["extensions"]["code"]).ShouldBe("ARGUMENT_OUT_OF_RANGE");
        _calls.ShouldBeEmpty();
    }

    [Theory]
    [InlineData("first")]
    [InlineData("last")]
    public async Task ResolveConnection_PastTheDefaultLimit_IsAnErrorBeforeAnyWork(string name)
    {
        AddItems();

        var reply = await Run($"{{ at: items({name}: 10000) {{ totalCount }} past: items({name}: 10001) {{ totalCount }} }}");

        reply.ShouldBe("{at:{totalCount:5},past:null}", $"past: Argument \"{name}\" must be at most 10000, but is 10001");
        _calls.Count.ShouldBe(1);
    }

    [Fact]
    public async Task ResolveConnection_NoSizeAndMoreEdgesThanTheLimit_IsAnError()
    {
        Options.MaxPageSize = 4;
        AddItems();

        var reply = await Run($$"""{ at: items(after: "{{Connections.CursorAt(0)}}") { totalCount } past: items { totalCount } }""");

        reply.ShouldBe("{at:{totalCount:5},past:null}", "past: A page holds at most 4 edges, and this connection has more: give \"first\" or \"last\"");
    }

    [Fact]
    public async Task ResolveConnection_LimitOfTheField_ReplacesThatOfTheServer()
    {
        Options.MaxPageSize = 1;
        AddItems(maxPageSize: 3);

        var reply = await Run("{ at: items(first: 3) { totalCount } past: items(first: 4) { totalCount } }");

        reply.ShouldBe("{at:{totalCount:5},past:null}", "past: Argument \"first\" must be at most 3, but is 4");
    }

    [Fact]
    public async Task ResolveConnection_MalformedCursorsAndNullSize_DropNothing()
    {
        AddItems();

        var reply = await Run("""{ items(first: null, last: 2, after: "not base64", before: "") { items { number } } }""");

        reply.ShouldBe("{items:{items:[{number:3},{number:4}]}}");
    }

    [Fact]
    public async Task ResolveConnection_ValueAsyncOrNull_IsAccepted()
    {
        Field("value").ResolveConnection((_, args) => Connections.FromList(s_items, args));
        Field("async").ResolveConnection(async (_, args) => Connections.FromList(await Later(s_items), args));
        Field("none").ResolveConnection((_, _) => null);

        var reply = await Run("{ value { totalCount } async { totalCount } none { totalCount } }");

        reply.ShouldBe("{value:{totalCount:5},async:{totalCount:5},none:null}");
    }

    [Theory]
    [InlineData(PagingDirection.Both, "first: Int, after: String, last: Int, before: String", "first", 0)]
    [InlineData(PagingDirection.Forward, "first: Int, after: String", "first", 0)]
    [InlineData(PagingDirection.Backward, "last: Int, before: String", "last", 4)]
    public async Task ConnectionArguments_Direction_ChoosesTheArguments(PagingDirection direction, string printed, string size, int number)
    {
        Field("items").ConnectionArguments(direction).ResolveConnection((_, args) => Connections.FromList(s_items, args));

        Printed("type Query").ShouldContain($"items({printed}): ItemConnection");
        (await Run($"{{ items({size}: 1) {{ items {{ number }} }} }}")).ShouldBe($"{{items:{{items:[{{number:{number}}}]}}}}");
    }

    [Fact]
    public async Task ConnectionAndEdgeTypes_Derived_HaveExtraFields()
    {
        Query.Field<RankedConnectionType>("items").ResolveConnection((_, args) => Connections.FromList(s_items, args));

        var reply = await Run("{ items(last: 2) { sum edges { rank } } }");

        reply.ShouldBe("{items:{sum:7,edges:[{rank:4},{rank:5}]}}");
    }

    [Fact]
    public void Builders_Misused_ThrowAtTheCall()
    {
        Should.Throw<ArgumentNullException>(() => Field("a").ResolveConnection(null)).ParamName.ShouldBe("resolve");
        Should.Throw<ArgumentOutOfRangeException>(() => Field("b").ResolveConnection((_, _) => null, 0)).ParamName.ShouldBe("maxPageSize");
        Should.Throw<ArgumentOutOfRangeException>(() => Field("c").ConnectionArguments((PagingDirection)9)).ParamName.ShouldBe("direction");
        Should.Throw<InvalidOperationException>(() => AddItems().ConnectionArguments()).Message.ShouldContain("before ResolveConnection");
    }

    private FieldBuilder<object, object> Field(string name) => Query.Field<ConnectionType<ItemType>>(name);

    private FieldBuilder<object, object> AddItems(int? maxPageSize = null) => Field("items").ResolveConnection(
        (_, args) =>
        {
            _calls.Add(args);
            return Connections.FromPromisedList(Later(s_items), args);
        },
        maxPageSize);

    // begin-snippet: relay-extra-fields
    public sealed class RankedEdgeType : EdgeType<ItemType>
    {
        public RankedEdgeType() =>
            Field<IntGraphType>("rank").Resolve(context => Connections.OffsetOf(((Edge<Item>)context.Source).Cursor) + 1);
    }

    public sealed class RankedConnectionType : ConnectionType<ItemType, RankedEdgeType>
    {
        public RankedConnectionType() =>
            Field<IntGraphType>("sum").Resolve(context => ((Connection<Item>)context.Source).Items.Sum(item => item.Number));
    }
    // end-snippet
}
