namespace Promises.Relay.Tests;

public class TypedIdTests : SchemaTest
{
    private static readonly GlobalId s_ship = new("Ship", "1");

    public TypedIdTests()
    {
        // begin-snippet: relay-typed-id
        Query.Field<IdGraphType>("next").Argument<NonNullGraphType<IdGraphType>>("id").Resolve(context =>
        {
            var key = context.GetArgument<GlobalId>("id").GetKey<long>("Ship");
            return GlobalId.From("Ship", key + 1);
        });
        // end-snippet
        Query.Field<ListGraphType<IdGraphType>>("move").Argument<MoveType>("input").Resolve(context =>
            context.GetArgument<Move>("input") is var move ? new[] { move.Ship, move.To }.Concat(move.With.Cast<GlobalId?>()) : null);
    }

    [Fact]
    public async Task GlobalId_AsArgumentInputFieldAndResult_Works()
    {
        Query.Field<ListGraphType<IdGraphType>>("list").Argument<ListGraphType<IdGraphType>>("ids").Resolve(context => context.GetArgument<List<GlobalId?>>("ids"));
        Query.Field<IdGraphType>("later").ResolvePromise(_ => Later(s_ship));
        Query.PluralIdentifyingRootField<StringGraphType, IdGraphType, GlobalId>("types", "ids", (_, id) => id.Type);

        var reply = await Run("""
            { next(id: "U2hpcDox") list(ids: ["U2hpcDox", null]) later types(ids: ["U2hpcDox"]) move(input: { ship: "U2hpcDox", with: ["U2hpcDoy"] }) }
            """);

        reply.ShouldBe("{next:U2hpcDoy,list:[U2hpcDox,null],later:U2hpcDox,types:[Ship],move:[U2hpcDox,null,U2hpcDoy]}");
        Printed("input Move").ShouldBe("input Move { ship: ID! to: ID with: [ID!]! }");
    }

    [Theory]
    [InlineData("\"nonsense\"", "The value is not a global id")]
    [InlineData("7", "The value is not a global id")]
    [InlineData("123456789012345678901234567890", "The value is not a global id")]
    [InlineData("\"RmFjdGlvbjox\"", "The id is not one of the type \"Ship\"")]
    [InlineData("\"U2hpcDp4\"", "The id has a key that no \"Ship\" can have")]
    public async Task Argument_NotAnIdOfTheType_IsAClearError(string id, string message)
    {
        var reply = await Run($"{{ next(id: {id}) one }}");

        reply.ShouldBe("{next:null,one:1}", $"next: {message}");
        ((string)reply.RawErrors[0]["extensions"]["code"]).ShouldBe("INVALID_ID");
    }

    [Theory]
    [InlineData("{ move(input: { ship: \"x\", with: [] }) }")]
    [InlineData("query($input: Move) { move(input: $input) }")]
    public async Task InputField_Malformed_IsAClearError(string query)
    {
        var input = new Dictionary<string, object> { ["ship"] = "x", ["with"] = Array.Empty<object>() };

        var reply = await Run(query, options => options.Variables = new(new Dictionary<string, object> { ["input"] = input }));

        reply.Errors.ShouldHaveSingleItem().ShouldEndWith("The value is not a global id");
        reply.Json.ShouldContain("INVALID_ID");
    }

    [Fact]
    public void Keys_OfStoredIds_AreReadAndWritten()
    {
        var guid = new Guid("0A1B2C3D-0000-0000-0000-00000000000F");
        Check(-7, "VGhpbmc6LTc=");
        Check(long.MaxValue, "VGhpbmc6OTIyMzM3MjAzNjg1NDc3NTgwNw==");
        Check(guid, "VGhpbmc6MGExYjJjM2QtMDAwMC0wMDAwLTAwMDAtMDAwMDAwMDAwMDBm");

        static void Check<TKey>(TKey key, string text)
            where TKey : struct, IParsable<TKey>, IFormattable
        {
            GlobalId.Parse(text).GetKey<TKey>("Thing").ShouldBe(key);
            GlobalId.From("Thing", key).ToString().ShouldBe(text);
        }
    }

    [Theory]
    [InlineData("007")]
    [InlineData("+7")]
    [InlineData(" 7")]
    [InlineData("")]
    [InlineData("2147483648")]
    public void TryGetKey_OtherSpellingOrTooLarge_IsFalse(string id)
    {
        new GlobalId("Ship", id).TryGetKey("Ship", out int key).ShouldBeFalse();
        key.ShouldBe(0);
    }

    public sealed record Move(GlobalId Ship, GlobalId? To, GlobalId[] With);

    public sealed class MoveType : InputObjectGraphType<Move>
    {
        public MoveType()
        {
            Name = "Move";
            Field(move => move.Ship);
            Field(move => move.To);
            Field(move => move.With, nullable: false);
        }
    }
}
