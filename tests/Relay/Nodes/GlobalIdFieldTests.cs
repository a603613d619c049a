namespace Promises.Relay.Tests;

public class GlobalIdFieldTests : SchemaTest
{
    private readonly ObjectGraphType _thing = new() { Name = "Thing" };

    public GlobalIdFieldTests() => Query.Field("thing", _thing).Resolve(_ => new object());

    // How a key becomes text is part of the stored format.
    public static TheoryData<object, string> Keys => new()
    {
        { "a:b", "VGhpbmc6YTpi" },
        { -7, "VGhpbmc6LTc=" },
        { long.MaxValue, "VGhpbmc6OTIyMzM3MjAzNjg1NDc3NTgwNw==" },
        { new Guid("0A1B2C3D-0000-0000-0000-00000000000F"), "VGhpbmc6MGExYjJjM2QtMDAwMC0wMDAwLTAwMDAtMDAwMDAwMDAwMDBm" },
    };

    [Theory]
    [MemberData(nameof(Keys))]
    public async Task GlobalIdField_KindOfKey_HasItsStoredFormat(object key, string id)
    {
        _thing.GlobalIdField(_ => key);

        (await Run("{ thing { id } }")).ShouldBe($"{{thing:{{id:{id}}}}}");
    }

    [Fact]
    public async Task GlobalIdField_PromisedKeyAndOwnTypeName_UsesBoth()
    {
        _thing.GlobalIdField(async _ => await Later(1), typeName: "Ship");

        (await Run("{ thing { id } }")).ShouldBe("{thing:{id:U2hpcDox}}");
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1.5)]
    public async Task GlobalIdField_NoUsableKey_IsAnErrorAndNoId(object? key)
    {
        _thing.GlobalIdField(_ => key);

        (await Run("{ thing { id } }")).ShouldBe("{thing:null}", "thing.id: Error trying to resolve field 'id'.");
    }

    [Fact]
    public void GlobalIdField_BadArgument_ThrowsAndAddsNothing()
    {
        Should.Throw<ArgumentException>(() => _thing.GlobalIdField(_ => 1, "a:b")).ParamName.ShouldBe("typeName");
        Should.Throw<ArgumentNullException>(() => _thing.GlobalIdField(null)).ParamName.ShouldBe("getId");
        _thing.Fields.Count.ShouldBe(0);
    }
}
