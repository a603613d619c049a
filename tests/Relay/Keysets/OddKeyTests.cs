namespace Promises.Relay.Tests;

public class OddKeyTests
{
    private static readonly KeysetOrder<Row> s_none = new("odd");

    [Fact]
    public async Task Page_InMemoryWithNaN_GivesEveryRowBothWays()
    {
        var order = s_none.By(row => row.Weight).By(row => row.Id);
        var rows = new[] { double.NaN, double.NaN, double.NegativeInfinity, 1 }.Select((weight, i) => new Row { Id = i, Weight = weight }).ToList();

        var after = await order.Page(rows.AsQueryable(), new(null, order.CursorFor(rows[0]), null, null));
        var before = await order.Page(rows.AsQueryable(), new(null, null, 9, order.CursorFor(rows[3])));

        after.Items.Select(row => row.Id).ShouldBe([1, 2, 3]);
        before.Items.Select(row => row.Id).ShouldBe([0, 1, 2]);
    }

    [Fact]
    public void CursorFor_KeyWithHalfASurrogatePair_Throws()
    {
        var row = new Row { Name = "\ud83d\ude80" };

        s_none.By(each => each.Name).CursorFor(row).ShouldNotBeEmpty();
        Should.Throw<InvalidOperationException>(() => s_none.By(each => each.Name[0]).CursorFor(row)).Message.ShouldContain("half a surrogate pair");
        Should.Throw<InvalidOperationException>(() => s_none.By(each => each.Name.Substring(0, 1)).CursorFor(row)).Message.ShouldContain("half a surrogate pair");
    }
}
