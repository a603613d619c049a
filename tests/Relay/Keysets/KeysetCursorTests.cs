using System.Linq.Expressions;
using System.Text;
using System.Text.Json.Serialization;
using GraphQL.Types.Relay;

namespace Promises.Relay.Tests;

public class KeysetCursorTests : SchemaTest
{
    private static readonly KeysetOrder<Row> s_order = new KeysetOrder<Row>("rows").By(row => row.Name).By(row => row.Id);
    private static readonly IQueryable<Row> s_rows = new Row[] { new() { Id = 1, Name = "a" }, new() { Id = 2, Name = "b" } }.AsQueryable();

    [JsonConverter(typeof(JsonStringEnumConverter))]
    private enum Named : byte
    {
        Seven = 7,
    }

    // Clients store cursors: a change to one of these breaks them.
    [Fact]
    public async Task Cursor_StoredFormat_IsWrittenAndRead()
    {
        s_order.CursorFor(s_rows.First()).ShouldBe("a2V5c2V0OjI6WyJyb3dzIiwiYSIsMV0=");
        (await s_order.Page(s_rows, new(After: "a2V5c2V0OjI6WyJyb3dzIiwiYSIsMV0="))).Items.ShouldHaveSingleItem().Id.ShouldBe(2);
        (await Connections.FromQuery(s_rows.OrderBy(row => row.Name).ThenByDescending(row => row.Id), new(1))).PageInfo.EndCursor
            .ShouldBe(Encode("keyset:2:[\"4f4d92aa\",\"a\",1]"));

        await Check("Ünï \"码\" 🚀", "\"\\u00DCn\\u00EF \\u0022\\u7801\\u0022 \\uD83D\\uDE80\"");
        await Check<string>(null, "null");
        await Check<int?>(null, "null");
        await Check(long.MinValue, "-9223372036854775808");
        await Check(ulong.MaxValue, "18446744073709551615");
        await Check(true, "true");
        await Check('x', "\"x\"");
        await Check(0.1 + 0.2, "0.30000000000000004");
        await Check(double.NegativeInfinity, "\"-Infinity\"");
        await Check(0.1f, "0.1");
        await Check(79228162514264337593543950.335m, "79228162514264337593543950.335");
        await Check(Named.Seven, "7");
        await Check(new Guid("0A1B2C3D-0000-0000-0000-00000000000F"), "\"0a1b2c3d-0000-0000-0000-00000000000f\"");
        await Check(new DateTime(2020, 1, 2, 3, 4, 5, DateTimeKind.Utc).AddTicks(1), "\"2020-01-02T03:04:05.0000001Z\"");
        await Check(new DateTime(2020, 1, 2), "\"2020-01-02T00:00:00\"");
        await Check(new DateTimeOffset(2020, 1, 2, 3, 4, 5, TimeSpan.FromHours(-2)), "\"2020-01-02T03:04:05-02:00\"");
        await Check(new DateOnly(2020, 1, 2), "\"2020-01-02\"");
        await Check(new TimeOnly(3, 4, 5), "\"03:04:05\"");
        await Check(TimeSpan.FromHours(25), "\"1.01:00:00\"");

        static async Task Check<TKey>(TKey key, string json)
        {
            var order = new KeysetOrder<TKey[]>("k").By(row => row[0]);
            var cursor = Encode($"keyset:2:[\"k\",{json}]");
            var read = new List<object>();

            order.CursorFor([key]).ShouldBe(cursor);
            await order.Page(range => Promise.Try(() => read.AddRange(range.Before)).Then(Array.Empty<TKey[]>), new(First: 1, Before: cursor));
            read.ShouldBe([key]);
            (await order.Page(new[] { new[] { key } }.AsQueryable(), new(After: cursor))).Edges.ShouldBeEmpty();
        }
    }

    [Theory]
    [InlineData("", "is not a cursor")]
    [InlineData("Ship:1", "is not a cursor")]
    [InlineData("keyset:2:", "is not a cursor")]
    [InlineData("keyset:2:null", "is not a cursor")]
    [InlineData("keyset:2:{}", "is not a cursor")]
    [InlineData("keyset:2:[]", "is not a cursor")]
    [InlineData("keyset:2:[1,\"a\",1]", "is not a cursor")]
    [InlineData("keyset:2:[\"rows\",\"a\"]", "is not a cursor")]
    [InlineData("keyset:2:[\"rows\",\"a\",1,2]", "is not a cursor")]
    [InlineData("keyset:2:[\"rows\",\"a\",1]x", "is not a cursor")]
    [InlineData("keyset:2:[\"rows\",1,1]", "is not a cursor")]
    [InlineData("keyset:2:[\"rows\",null,1]", "is not a cursor")]
    [InlineData("keyset:2:[\"rows\",\"a\",1.5]", "is not a cursor")]
    [InlineData("keyset:2:[\"rows\",\"a\",99999999999999999999]", "is not a cursor")]
    [InlineData("keyset:2:[\"rows\",\"\\uD800\",1]", "is not a cursor")]
    [InlineData("keyset:2:[\"\\uD800\",\"a\",1]", "is not a cursor")]
    [InlineData("keyset:2:[\"other\",\"a\",1]", "is a cursor of another connection, or of another order")]
    [InlineData("arrayconnection:1", "is a cursor of another connection, or of another order")]
    [InlineData("keyset:3:[\"rows\",\"a\",1]", "is a cursor of a version that this server cannot read")]
    public async Task Cursor_MalformedOrForeign_IsAnErrorThatNamesTheArgument(string text, string problem)
    {
        Query.Field<ConnectionType<ItemType>>("rows").ResolveConnection((_, args) => s_order.Page(s_rows, args));

        var reply = await Run($$"""{ a: rows(after: "{{Encode(text)}}") { totalCount } b: rows(before: "{{Encode(text)}}") { totalCount } c: rows(after: "%") { totalCount } }""");

        reply.ShouldBe("{a:null,b:null,c:null}", $"a: Argument \"after\" {problem}", $"b: Argument \"before\" {problem}", "c: Argument \"after\" is not a cursor");
        reply.RawErrors.ShouldAllBe(error => (string)error["extensions"]["code"] == "INVALID_CURSOR");
    }

    [Fact]
    public void OffsetPaging_StoredCursorsKeepTheirMeaning_AndAKeysetCursorIsForeign()
    {
        int[] items = [10, 11, 12, 13];

        // Where an offset cursor has its digits, this one has some too.
        var keyset = Encode("keyset:2:[\"abc\",1]");

        Connections.FromList(items, new(After: "YXJyYXljb25uZWN0aW9uOjA=", Before: "YXJyYXljb25uZWN0aW9uOjM=")).Items.ShouldBe([11, 12]);
        Should.Throw<ExecutionError>(() => Connections.FromList(items, new(After: keyset))).Message.ShouldStartWith("Argument \"after\" is a cursor of another");
        Should.Throw<ExecutionError>(() => Connections.SliceFor(new(Before: keyset), 4)).Message.ShouldStartWith("Argument \"before\" is a cursor of another");
        Connections.OffsetOf(keyset).ShouldBeNull();
    }

    [Fact]
    public async Task Cursor_OfTenMegabytes_IsRefusedBeforeItIsDecoded()
    {
        var huge = Encode($"keyset:2:[\"rows\"{new StringBuilder().Insert(0, ",0", 3_750_000)}]");
        await s_order.Page(s_rows, default);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var page = s_order.Page(s_rows, new(Before: huge));
        var ofList = Should.Throw<ExecutionError>(() => Connections.FromList([1], new(Before: huge)));
        Connections.OffsetOf(huge).ShouldBeNull();
        (GC.GetAllocatedBytesForCurrentThread() - before).ShouldBeLessThan(1_000_000);

        foreach (var error in new[] { await Should.ThrowAsync<ExecutionError>(page.AsTask()), ofList })
        {
            (error.Code, error.Message).ShouldBe(("INVALID_CURSOR", "Argument \"before\" is not a cursor: a cursor has at most 1000000 characters"));
        }
    }

    [Fact]
    public async Task Cursor_OfALongKey_IsWrittenOnlyIfItCanBeRead()
    {
        var longest = s_order.CursorFor(new() { Id = 1, Name = new('a', 749_978) });

        longest.Length.ShouldBe(1_000_000);
        (await s_order.Page(s_rows, new(After: longest))).Items.ShouldHaveSingleItem().Name.ShouldBe("b");
        Should.Throw<InvalidOperationException>(() => s_order.CursorFor(new() { Id = 1, Name = new('a', 749_979) })).Message.ShouldContain("too long for a cursor");
    }

    [Fact]
    public void Cursor_OfATypeOfTheUsers_HoldsItsValueOrSaysWhyItCannot()
    {
        Cursor(new Shelves.BookId(5)).ShouldBe(Cursor(5L));
        Cursor(new Shelves.Isbn("x")).ShouldBe(Cursor("x"));
        Cursor(new Shelves.Edition(1, 2)).ShouldBe(Encode("keyset:2:[\"k\",{\"Major\":1,\"Minor\":2}]"));
        Cursor(new byte[] { 255 }).ShouldBe(Encode("keyset:2:[\"k\",\"/w==\"]"));
        Should.Throw<InvalidOperationException>(() => Cursor(new Shelves.Isbn(null))).Message.ShouldContain("wraps null");
        Should.Throw<InvalidOperationException>(() => Cursor(new Hidden(1, 2))).Message.ShouldContain("does not come back equal");

        static string Cursor<TKey>(TKey key) => new KeysetOrder<TKey[]>("k").By(row => row[0]).CursorFor([key]);
    }

    [Fact]
    public async Task Key_ComputedFromText_Pages()
    {
        var order = new KeysetOrder<Row>("upper").ByDescending(row => row.Name.ToUpperInvariant());

        (await order.Page(s_rows, new(After: Encode("keyset:2:[\"upper\",\"B\"]")))).Items.ShouldHaveSingleItem().Name.ShouldBe("a");
    }

    [Fact]
    public async Task Order_Misused_SaysHow()
    {
        var none = new KeysetOrder<Row>("none");

        Should.Throw<ArgumentException>(() => new KeysetOrder<Row>("")).ParamName.ShouldBe("name");
        Should.Throw<ArgumentNullException>(() => none.By((Expression<Func<Row, int>>)null)).ParamName.ShouldBe("key");
        Should.Throw<ArgumentException>(() => none.By(row => row.Tags)).Message.ShouldStartWith("A cursor cannot hold row.Tags");
        Should.Throw<InvalidOperationException>(() => none.Page(s_rows, default)).Message.ShouldContain("has no keys");
        Should.Throw<InvalidOperationException>(() => s_order.CursorFor(new() { Name = null })).Message.ShouldBe("The key row.Name is null in a row, but is not declared nullable.");
        Should.Throw<InvalidOperationException>(() => none.By(row => row.Tags[0].Id).CursorFor(new())).Message.ShouldContain("cannot be read from a fetched row");
        Should.Throw<ArgumentException>(() => Connections.FromQuery((IOrderedQueryable<Row>)s_rows, default)).Message.ShouldContain("must end with OrderBy");
        Should.Throw<ArgumentException>(() => Connections.FromQuery(s_rows.OrderBy(row => row.Name, StringComparer.Ordinal), default)).Message.ShouldContain("no comparer");
        (await Reason(none.By(row => row.Parent).Page(s_rows, new(1)))).Message.ShouldContain("End the order with a unique key");
        (await Reason(s_order.Page(_ => null, default))).Message.ShouldContain("gave null");
        (await Reason(s_order.Page(s_rows, new(Last: -1)))).Message.ShouldBe("Argument \"last\" must be a non-negative integer");
        (await Reason(s_order.Page(s_rows, default, new(canceled: true)))).ShouldBeAssignableTo<OperationCanceledException>();
        (await s_order.Page(s_rows, new(int.MaxValue))).Edges.Count.ShouldBe(2);

        static async Task<Exception> Reason(Promise page) => (await Promise.AllSettled(page))[0].Reason;
    }

    private static string Encode(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));

    private readonly struct Hidden(int high, int low)
    {
        public override string ToString() => $"{high}.{low}";
    }
}
