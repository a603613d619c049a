using System.Globalization;

namespace Promises.Relay.Tests;

public class ConnectionsTests
{
    private static readonly string[] s_letters = ["A", "B", "C", "D", "E"];

    // Clients store cursors: a change to one of these breaks them.
    [Theory]
    [InlineData(0, "YXJyYXljb25uZWN0aW9uOjA=")]
    [InlineData(10, "YXJyYXljb25uZWN0aW9uOjEw")]
    [InlineData(123, "YXJyYXljb25uZWN0aW9uOjEyMw==")]
    [InlineData(-1, "YXJyYXljb25uZWN0aW9uOi0x")]
    [InlineData(int.MaxValue, "YXJyYXljb25uZWN0aW9uOjIxNDc0ODM2NDc=")]
    public void Cursor_StoredFormat_IsWrittenAndRead(int offset, string cursor)
    {
        Connections.CursorAt(offset).ShouldBe(cursor);
        Connections.OffsetOf(cursor).ShouldBe(offset);
    }

    [Fact]
    public async Task CursorAt_CultureWithAnotherMinusSign_IsUnchanged()
    {
        var cursor = await Task.Run(() =>
        {
            CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NegativeSign = "−" } };
            return Connections.CursorAt(-1);
        });

        cursor.ShouldBe("YXJyYXljb25uZWN0aW9uOi0x");
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("not base64")]
    [InlineData("YXJyYXljb25uZWN0aW9uOjIxNDc0ODM2NDg=")]
    public void OffsetOf_NoOffsetOrTooLarge_IsNull(string? cursor) => Connections.OffsetOf(cursor).ShouldBeNull();

    [Fact]
    public void FromList_FirstAndLast_AppliesFirstThenLast()
    {
        var page = Connections.FromList(s_letters, new(First: 3, Last: 2));

        page.Items.ShouldBe(["B", "C"]);
        page.TotalCount.ShouldBe(5);
    }

    [Fact]
    public void FromSlice_SliceStartsPastBefore_IsEmpty() =>
        Connections.FromSlice(["D", "E"], new(Before: Connections.CursorAt(2)), 3, 5).Edges.ShouldBeEmpty();

    [Fact]
    public void FromSlice_SliceStartsPastTheEnd_IsEmpty() => Connections.FromSlice(["D", "E"], default, 3, 2).Edges.ShouldBeEmpty();

    [Fact]
    public void FromSlice_AtTheLargestOffsets_DoesNotOverflow()
    {
        var page = Connections.FromSlice(s_letters, new(First: int.MaxValue), int.MaxValue - 2, int.MaxValue);

        page.Items.ShouldBe(["A", "B"]);
        page.PageInfo.EndCursor.ShouldBe(Connections.CursorAt(int.MaxValue - 1));
    }

    [Fact]
    public void FromPromisedList_PromiseOrThenable_GivesThePage()
    {
        PromiseLoop.Run(() => Connections.FromPromisedList(Promise.Resolve(s_letters), new(First: 2))).Items.ShouldBe(["A", "B"]);
        PromiseLoop.Run(() => Connections.FromPromisedList(new Thenable<List<string>>([.. s_letters]), new(Last: 1))).Items.ShouldBe(["E"]);
    }

    [Fact]
    public void FromPromisedList_Rejected_KeepsTheReason()
    {
        var reason = new IOException();

        Should.Throw<IOException>(() => PromiseLoop.Run(() => Connections.FromPromisedList(Promise.Reject<int[]>(reason), default))).ShouldBeSameAs(reason);
    }

    [Fact]
    public void FromPromisedList_NegativeSize_Rejects() =>
        Should.Throw<ExecutionError>(() => PromiseLoop.Run(() => Connections.FromPromisedList(Promise.Resolve(s_letters), new(Last: -1))))
            .Message.ShouldBe("Argument \"last\" must be a non-negative integer");

    [Fact]
    public void CursorFor_EqualItems_IsThatOfTheFirst() =>
        Connections.CursorFor([new Item(1), new Item(2), new Item(2)], new Item(2)).ShouldBe(Connections.CursorAt(1));

    [Fact]
    public void CursorFor_AbsentItem_IsNull() => Connections.CursorFor(s_letters, null).ShouldBeNull();

    [Fact]
    public void EveryMethod_BadArgument_ThrowsAndNamesIt()
    {
        Should.Throw<ArgumentNullException>(() => Connections.FromList<int>(null, default)).ParamName.ShouldBe("items");
        Should.Throw<ArgumentNullException>(() => Connections.FromPromisedList<int>(null, default)).ParamName.ShouldBe("items");
        Should.Throw<ArgumentNullException>(() => Connections.CursorFor(null, 1)).ParamName.ShouldBe("items");
        Should.Throw<ArgumentNullException>(() => Connections.FromSlice<int>(null, default, 0, 0)).ParamName.ShouldBe("slice");
        Should.Throw<ArgumentOutOfRangeException>(() => Connections.FromSlice(s_letters, default, -1, 5)).ParamName.ShouldBe("sliceStart");
        Should.Throw<ArgumentOutOfRangeException>(() => Connections.FromSlice(s_letters, default, 0, -1)).ParamName.ShouldBe("totalCount");
        Should.Throw<ArgumentOutOfRangeException>(() => Connections.SliceFor(default, -1)).ParamName.ShouldBe("totalCount");
    }
}
