using System.Text;
using System.Text.Json.Nodes;
using GraphQL.Types.Relay.DataObjects;

namespace Promises.Relay.Tests;

/// <summary>Slicing, compared with the npm package graphql-relay.</summary>
public class ReferenceTests
{
    private static readonly string[] s_oddCursors =
    [
        "", "not base64", "====", "YQ", "YXJyYXljb25uZWN0aW9uOjE", "YXJyYXljb25uZWN0aW9uOjE=\n", "YXJy YXlj b25u ZWN0 aW9uOjE=", "YXJyYXljb25uZWN0aW9uOjF=",
        Connections.CursorAt(1) + Connections.CursorAt(2), "////", Base64("Ship:1"), Base64("another prefix::2"), Base64("码rrayconnection:2"),
        .. new[] { "", "x", "-", "+2", " 2", "2x", "2.9", "02", "-0", "0x2", "1e1", "２", "2147483647", "2147483648", "-2147483649", new('9', 400), "-" + new string('9', 400) }
            .Select(offset => Base64("arrayconnection:" + offset)),
    ];

    [Fact]
    public async Task FromList_EveryCombinationOverListsOfUpToSix_EqualsTheReference()
    {
        var cases = (from length in Enumerable.Range(0, 7) from args in Combinations(length) select (Items: Items(0, length), Args: args)).ToList();

        var expected = await NodeJs.CallReference("connectionFromArray", cases.Select(test => new object[] { test.Items, test.Args }));

        cases.Count.ShouldBe(58_548);
        Differences(cases, expected, test => Connections.FromList(test.Items, test.Args)).ShouldBeEmpty();
    }

    [Fact]
    public async Task FromList_OddCursors_EqualsTheReference()
    {
        int?[] sizes = [null, 2, 9];
        string[] cursors = [null, Connections.CursorAt(3), .. s_oddCursors];
        var cases = (from first in sizes from last in sizes from after in cursors from before in cursors select new ConnectionArgs(first, after, last, before)).ToList();

        var expected = await NodeJs.CallReference("connectionFromArray", cases.Select(args => new object[] { Items(0, 5), args }));

        Differences(cases, expected, args => Connections.FromList(Items(0, 5), args)).ShouldBeEmpty();
    }

    [Fact]
    public async Task FromSlice_EverySliceOfAListOfFour_EqualsTheReference()
    {
        // A slice may overrun the list. One that starts past "before" or past the list's end is in ConnectionsTests: there the reference is wrong.
        var cases = (
            from start in Enumerable.Range(0, 5)
            from count in Enumerable.Range(0, 6 - start)
            from args in Combinations(4)
            where args.First is null or 0 or 1 or 5 && args.Last is null or 0 or 2 or 5
            where !(Connections.OffsetOf(args.Before) is >= 0 and var before && before < start)
            select (Slice: Items(start, count), Args: args, Start: start)).ToList();

        var expected = await NodeJs.CallReference(
            "connectionFromArraySlice", cases.Select(test => new object[] { test.Slice, test.Args, new { sliceStart = test.Start, arrayLength = 4 } }));

        Differences(cases, expected, test => Connections.FromSlice(test.Slice, test.Args, test.Start, 4)).ShouldBeEmpty();
    }

    [Fact]
    public void SliceFor_EveryCombination_FetchesJustTheEdgesOfFromList()
    {
        var cases = from length in Enumerable.Range(0, 7) from args in Combinations(length) where !(args.First < 0 || args.Last < 0) select (length, args);

        cases.Where(test =>
        {
            var whole = Connections.FromList(Items(0, test.length), test.args);
            var (start, count) = Connections.SliceFor(test.args, test.length);
            var sliced = Connections.FromSlice(Items(start, count), test.args, start, test.length);
            if (test.args.Before is not null && Connections.OffsetOf(test.args.Before) is null)
            {
                // The reference reads an undecodable "before" as the end of the slice, so nothing lies beyond it.
                whole.PageInfo.HasNextPage = false;
            }

            return count != whole.Edges.Count || Describe(() => sliced) != Describe(() => whole);
        }).ShouldBeEmpty();
    }

    private static IEnumerable<ConnectionArgs> Combinations(int length)
    {
        int?[] sizes = [null, int.MaxValue, .. Enumerable.Range(-1, length + 3).Cast<int?>()];
        string[] cursors = [null, "not base64", Base64("arrayconnection:x"), .. Enumerable.Range(-2, length + 4).Select(Connections.CursorAt)];
        return from first in sizes from last in sizes from after in cursors from before in cursors select new ConnectionArgs(first, after, last, before);
    }

    private static List<string> Differences<TCase>(List<TCase> cases, JsonArray expected, Func<TCase, Connection<int>> slice)
    {
        expected.Count.ShouldBe(cases.Count);
        return [.. cases
            .Select((test, index) => (test, Ours: Describe(() => slice(test)), Theirs: Describe(expected[index])))
            .Where(result => result.Ours != result.Theirs)
            .Select(result => $"{result.test}: {result.Ours}, but the reference gives {result.Theirs}")
            .Take(10)];
    }

    private static string Describe(Func<Connection<int>> slice)
    {
        try
        {
            var page = slice();
            var info = page.PageInfo;
            return $"[{string.Join(',', page.Edges.Select(edge => $"{edge.Node}@{edge.Cursor}"))}] {info.StartCursor}..{info.EndCursor} {info.HasPreviousPage} {info.HasNextPage}";
        }
        catch (ExecutionError error)
        {
            return error.Message;
        }
    }

    private static string Describe(JsonNode page) => page["pageInfo"] is { } info
        ? $"[{string.Join(',', page["edges"].AsArray().Select(edge => $"{edge["node"]}@{edge["cursor"]}"))}] {info["startCursor"]}..{info["endCursor"]} {(bool)info["hasPreviousPage"]} {(bool)info["hasNextPage"]}"
        : (string)page["error"];

    private static int[] Items(int start, int count) => [.. Enumerable.Range(100 + start, count)];

    private static string Base64(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));
}
