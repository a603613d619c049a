using System.Globalization;

namespace Promises.Relay.Tests;

public class NodeFieldTests : SchemaTest
{
    private readonly List<GlobalId> _fetched = [];

    public NodeFieldTests()
    {
        Query.NodeField(Fetch);
        Query.NodesField(Fetch);
        Query.PluralIdentifyingRootField<ItemType, IntGraphType, int>(
            "numbered", "numbers", async (context, number) => number < 0 ? throw new ExecutionError("negative") : await LoadItem(context, number));
    }

    [Fact]
    public void Schema_Printed_HasTheFormThatRelayAsksFor()
    {
        Printed("interface Node").ShouldBe("interface Node { id: ID! }");
        Printed("type Item").ShouldBe("type Item implements Node { id: ID! number: Int! }");
        Printed("type Query").ShouldBe("type Query { one: Int node(id: ID!): Node nodes(ids: [ID!]!): [Node]! numbered(numbers: [Int!]!): [Item] }");
    }

    [Fact]
    public async Task Node_IdOfAnObject_FetchesItAgain() =>
        (await Run($"{{ node(id: {Id("Item", 7)}) {{ __typename id ... on Item {{ number }} }} }}")).ShouldBe("{node:{__typename:Item,id:SXRlbTo3,number:7}}");

    [Theory]
    [InlineData("\"not base64\"")]
    [InlineData("\"\"")]
    [InlineData("4")]
    [InlineData("123456789012345678901234567890")]
    public async Task NodeAndNodes_MalformedId_GiveNullWithoutFetching(string id)
    {
        (await Run($"{{ node(id: {id}) {{ id }} nodes(ids: [{id}]) {{ id }} }}")).ShouldBe("{node:null,nodes:[null]}");
        _fetched.ShouldBeEmpty();
    }

    [Fact]
    public async Task Node_UnknownType_IsNull() => (await Run($"{{ node(id: {Id("Droid", 1)}) {{ id }} }}")).ShouldBe("{node:null}");

    [Fact]
    public async Task Nodes_SomeFail_TheRestStandInOrder()
    {
        var reply = await Run($"{{ nodes(ids: [{Id("Item", 2)}, {Id("Throws", 0)}, {Id("Rejects", 0)}, {Id("Item", 1)}, {Id("Item", 2)}]) {{ ... on Item {{ number }} }} }}");

        reply.ShouldBe("{nodes:[{number:2},null,null,{number:1},{number:2}]}", "nodes.1: thrown", "nodes.2: rejected");
    }

    [Fact]
    public async Task NodeNodesAndPlural_InOneRequest_ShareABatch()
    {
        var reply = await Run($"{{ node(id: {Id("Item", 1)}) {{ __typename }} nodes(ids: {Id("Item", 2)}) {{ __typename }} numbered(numbers: [3]) {{ number }} }}");

        reply.ShouldBe("{node:{__typename:Item},nodes:[{__typename:Item}],numbered:[{number:3}]}");
        Batches.ShouldBe([[1, 2, 3]]);
    }

    [Fact]
    public async Task Nodes_AtAndPastTheDefaultLimit_OnlyPastIsAnError()
    {
        Task<Reply> Nodes(int count) => Run(
            "query($ids: [ID!]!) { nodes(ids: $ids) { id } }",
            options => options.Variables = new(new Dictionary<string, object> { ["ids"] = Enumerable.Range(0, count).Select(n => Id("Item", n).Trim('"')).ToList() }));

        (await Nodes(10_001)).ShouldBe("null", "nodes: Argument \"ids\" must have at most 10000 items, but has 10001");
        _fetched.ShouldBeEmpty();
        (await Nodes(10_000)).Data["nodes"].AsArray().Count(node => node is not null).ShouldBe(10_000);
        Batches.Count.ShouldBe(1);
    }

    [Fact]
    public async Task Plural_OneKeyFails_TheRestStandInOrder() =>
        (await Run("{ numbered(numbers: [2, -1, 1]) { number } none: numbered(numbers: []) { number } }"))
            .ShouldBe("{numbered:[{number:2},null,{number:1}],none:[]}", "numbered.1: negative");

    [Fact]
    public async Task Plural_PastTheLimit_IsAnError()
    {
        Options.MaxIds = 2;

        (await Run("{ numbered(numbers: [1, 2, 3]) { number } }")).ShouldBe("{numbered:null}", "numbered: Argument \"numbers\" must have at most 2 items, but has 3");
        Batches.ShouldBeEmpty();
    }

    [Fact]
    public async Task Plural_KeysOfTypeId_TakeNumbersAsText()
    {
        Query.PluralIdentifyingRootField<StringGraphType, IdGraphType, string>("echo", "keys", (_, key) => key + "!");

        (await Run("""{ echo(keys: ["a", 4, 12345678901]) }""")).ShouldBe("{echo:[a!,4!,12345678901!]}");
    }

    [Fact]
    public async Task NodeAndNodes_AsyncCallback_IsWaitedFor()
    {
        var root = new ObjectGraphType { Name = "Root" };
        root.NodeField(async (_, _) => await Later(new Item(1)));
        root.NodesField(async (_, _) => await Later(new Item(2)));
        Query.Field("root", root).Resolve(_ => new object());

        (await Run($"{{ root {{ node(id: {Id("A", 0)}) {{ id }} nodes(ids: [{Id("A", 0)}]) {{ id }} }} }}")).ShouldBe("{root:{node:{id:SXRlbTox},nodes:[{id:SXRlbToy}]}}");
    }

    [Fact]
    public void Builders_BadArgument_ThrowAndAddNothing()
    {
        var root = new ObjectGraphType();

        Should.Throw<ArgumentNullException>(() => root.NodeField(null)).ParamName.ShouldBe("fetch");
        Should.Throw<ArgumentNullException>(() => root.NodesField(null)).ParamName.ShouldBe("fetch");
        Should.Throw<ArgumentException>(() => root.PluralIdentifyingRootField<ItemType, IntGraphType, int>("a", "", (_, _) => null)).ParamName.ShouldBe("argumentName");
        root.Fields.Count.ShouldBe(0);
    }

    private static string Id(string type, int number) => $"\"{new GlobalId(type, number.ToString(CultureInfo.InvariantCulture))}\"";

    private object Fetch(IResolveFieldContext context, GlobalId id)
    {
        _fetched.Add(id);
        return id.Type switch
        {
            "Item" => LoadItem(context, int.Parse(id.Id, CultureInfo.InvariantCulture)),
            "Throws" => throw new ExecutionError("thrown"),
            "Rejects" => Promise.Reject(new ExecutionError("rejected")),
            _ => null,
        };
    }
}
