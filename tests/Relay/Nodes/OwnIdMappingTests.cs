using System.Numerics;

namespace Promises.Relay.Tests;

public class OwnIdMappingTests : SchemaTest
{
    [Theory]
    [InlineData(true, "Owner { id: Key }")]
    [InlineData(false, "Owner { id: ID }")]
    public void GlobalIdMember_WithATypeMappingOfTheApplication_HasThatType(bool isMapped, string expected)
    {
        var owner = new ObjectGraphType<Owner> { Name = "Owner" };
        owner.Field(source => source.Id, nullable: true);
        Query.Field("owner", owner);
        if (isMapped)
        {
            Schema.RegisterTypeMapping<GlobalId, KeyType>();
        }

        Printed("Owner").ShouldBe(expected);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void GlobalIdMember_WithAutomaticMappingsOnEitherSide_IsAnId(bool isFirst)
    {
        SetUp = builder => _ = isFirst ? builder.AddAutoClrMappings().AddPromiseRelay() : builder.AddPromiseRelay().AddAutoClrMappings();
        Query.Field<AutoRegisteringObjectGraphType<Owner>>("it");

        Printed("Owner").ShouldBe("Owner { id: ID! }");
    }

    [Fact]
    public void AddPromiseRelay_AfterAConversionOfTheApplication_KeepsIt()
    {
        var before = ValueConverter.GetConversion(typeof(BigInteger), typeof(GlobalId));
        ValueConverter.Register<BigInteger, GlobalId>(number => number == 7 ? new("Ship", "7") : (GlobalId)before(number));
        try
        {
            Schema.Initialize();

            ValueConverter.ConvertTo<GlobalId>(new BigInteger(7)).ShouldBe(new("Ship", "7"));
        }
        finally
        {
            ValueConverter.Register(typeof(BigInteger), typeof(GlobalId), before);
        }
    }

    public sealed record Owner(GlobalId Id);

    private sealed class KeyType : StringGraphType
    {
        public KeyType() => Name = "Key";
    }
}
