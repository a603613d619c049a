using GraphQL.Types.Relay;

namespace Promises.Relay.Tests;

public class SetUpTests : SchemaTest
{
    [Fact]
    public async Task GetLoader_WithoutAddPromiseRelay_SaysWhatToCall()
    {
        SetUp = _ => { };
        Query.Field<IntGraphType>("load").ResolvePromise(context => LoadItem(context, 1));

        (await Execute("{ load }")).Errors[0].InnerException.ShouldBeOfType<InvalidOperationException>().Message.ShouldContain("Call AddPromiseRelay()");
    }

    [Fact]
    public async Task Options_ChangedAfterSetUp_HaveNoEffect()
    {
        Query.Field<ConnectionType<ItemType>>("items").ResolveConnection((_, args) => Connections.FromList<Item>([], args));
        Schema.Initialize();

        Options.MaxPageSize = 1;

        (await Run("{ items(first: 2) { totalCount } }")).ShouldBe("{items:{totalCount:0}}");
    }

    [Fact]
    public void Options_LimitBelowOne_IsRefused()
    {
        Should.Throw<ArgumentOutOfRangeException>(() => Options.MaxPageSize = 0);
        Should.Throw<ArgumentOutOfRangeException>(() => Options.MaxIds = 0);
        (Options.MaxPageSize, Options.MaxIds).ShouldBe((10_000, 10_000));
    }
}
