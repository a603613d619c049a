namespace Promises.Relay.Tests;

public class GlobalIdTests
{
    // Clients store ids: a change to one of these breaks them.
    [Theory]
    [InlineData("Ship", "1", "U2hpcDox")]
    [InlineData("Faction", "1", "RmFjdGlvbjox")]
    [InlineData("Ship", "10", "U2hpcDoxMA==")]
    [InlineData("Ship", "", "U2hpcDo=")]
    [InlineData("User", "a:b:c", "VXNlcjphOmI6Yw==")]
    [InlineData("User", "Ünï/码", "VXNlcjrDnG7Dry/noIE=")]
    [InlineData("T", "~~~~", "VDp+fn5+")]
    [InlineData("T", "🚀", "VDrwn5qA")]
    public void GlobalId_StoredFormat_IsWrittenAndRead(string type, string id, string text)
    {
        new GlobalId(type, id).ToString().ShouldBe(text);
        GlobalId.Parse(text).ShouldBe(new(type, id));
    }

    [Fact]
    public async Task GlobalId_BothWays_EqualsTheReference()
    {
        string[] types = ["A", "Ship", "Ünï", "码"];
        string[] parts = ["", "1", "12", "123", ":", "a:b:c", " x ", "\0\n", "Ünï/码", "🚀", "\uFEFF", "\uFFFD", new('z', 1000)];
        var ids = (from type in types from part in parts select new GlobalId(type, part)).ToList();

        var written = await NodeJs.CallReference("toGlobalId", ids.Select(id => new object[] { id.Type, id.Id }));
        var read = await NodeJs.CallReference("fromGlobalId", ids.Select(id => new object[] { id.ToString() }));

        written.Select(text => (string)text).ShouldBe(ids.Select(id => id.ToString()));
        written.Select(text => GlobalId.Parse((string)text)).ShouldBe(ids);
        read.Select(id => new GlobalId((string)id["type"], (string)id["id"])).ShouldBe(ids);
    }

    [Theory]
    [InlineData("")]
    [InlineData("not base64")]
    [InlineData("Ship:1")]
    [InlineData("U2hpcA==")] // no colon
    [InlineData("OjE=")] // no type
    [InlineData("U2hpcDoxMA")] // no padding
    [InlineData("U2hpcDoxMB==")] // stray bits
    [InlineData("U2hp cDox")]
    [InlineData("VDp-fn5-")] // the URL alphabet
    [InlineData("VDr/")] // not UTF-8
    public void Parse_Malformed_IsRefused(string text)
    {
        GlobalId.TryParse(text, out var id).ShouldBeFalse();
        id.ShouldBe(default);
        Should.Throw<FormatException>(() => GlobalId.Parse(text));
    }

    [Fact]
    public void Parse_Null_IsRefused()
    {
        GlobalId.TryParse(null, out _).ShouldBeFalse();
        Should.Throw<ArgumentNullException>(() => GlobalId.Parse(null));
    }

    [Fact]
    public void GlobalId_PartsThatCouldNotBeReadBack_AreRefused()
    {
        var id = new GlobalId("Ship", "1");

        Should.Throw<ArgumentException>(() => new GlobalId("a:b", "1")).ParamName.ShouldBe("Type");
        Should.Throw<ArgumentException>(() => id with { Type = "" }).ParamName.ShouldBe("Type");
        Should.Throw<ArgumentException>(() => new GlobalId("Ship", "\ud800")).ParamName.ShouldBe("Id");
        Should.Throw<ArgumentNullException>(() => id with { Id = null }).ParamName.ShouldBe("Id");
        (id with { Type = "Faction", Id = "2" }).ShouldBe(new("Faction", "2"));
    }
}
