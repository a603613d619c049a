namespace Promises.Relay.Tests;

public class KeptContextTests : SchemaTest
{
    [Theory]
    [InlineData("promise", "", "{rows:[{promise:5},{promise:6}]}")]
    [InlineData("holder", "{ value }", "{rows:[{holder:{value:5}},{holder:{value:6}}]}")]
    [InlineData("method", "{ value }", "{rows:[{method:{value:5}},{method:{value:6}}]}")]
    public async Task Context_ReadByAPromiseInTheResult_IsStillItsOwn(string field, string selection, string expected)
    {
        var holder = new ObjectGraphType { Name = "Holder" };
        holder.Field<IntGraphType>("value");
        var row = new ObjectGraphType { Name = "Row" };
        row.Field<IntGraphType>("promise").Resolve(context => (object)NumberLater(context));
        row.Field("holder", holder).Resolve(context => new Holder(NumberLater(context)));
        row.Field("method", holder);
        Query.Field("rows", new ListGraphType(row)).Resolve(_ => new Model[] { new(5), new(6) });

        (await Run($"{{ rows {{ {field} {selection} }} }}")).ShouldBe(expected);
    }

    [Fact]
    public async Task Context_KeptByAResolverOfAScalar_IsStillItsOwn()
    {
        var keeper = new Keeper();
        var named = new ObjectGraphType { Name = "Named" };
        named.Field<IntGraphType>("keep");
        named.Field<IntGraphType>("func").Resolve(context => keeper.Keep(context));
        Query.Field("named", named).Resolve(_ => keeper);
        Query.Field<AutoRegisteringObjectGraphType<Keeper>>("auto").Resolve(_ => keeper);

        (await Run("{ named { a: keep b: func __typename } auto { c: keep __typename } }")).Errors.ShouldBeEmpty();

        keeper.Kept.Select(context => context.ResponsePath.Last()).ShouldBe(["a", "b", "c"]);
    }

    private static Promise<int> NumberLater(IResolveFieldContext context) => Later(0).Then(_ => ((Model)context.Source).Number);

    public sealed class Keeper
    {
        internal List<IResolveFieldContext> Kept { get; } = [];

        public int Keep(IResolveFieldContext context)
        {
            Kept.Add(context);
            return 1;
        }
    }

    public sealed record Holder(Promise<int> Value);

    public sealed record Model(int Number)
    {
        public Holder Method(IResolveFieldContext context) => new(NumberLater(context).Then(number => Math.Min(number, Number)));
    }
}
