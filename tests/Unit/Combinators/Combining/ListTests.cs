using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>One contract for every combinator that takes a list of promises.</summary>
public class ListTests : OathTest
{
    private static readonly Dictionary<string, Func<IEnumerable<IThenable<int>>, Promise<string>>> Calls = new()
    {
        ["All"] = list => Text(Oath.All(list)),
        ["Any"] = list => Oath.Any(list).Then(x => $"{x}"),
        ["Race"] = list => Oath.Race(list).Then(x => $"{x}"),
        ["First"] = list => Oath.First(list).Then(x => $"{x}"),
        ["Ignore"] = list => Text(Oath.Ignore(list)),
        ["Map"] = list => Text(Oath.Map(list, x => x + 1)),
        ["Filter"] = list => Text(Oath.Filter(list, x => x > 0)),
        ["Reduce"] = list => Oath.Reduce(list, "+", (sum, x) => sum + x),
        ["InCompletionOrder"] = list => Text(Oath.InCompletionOrder(list).Select(outcome => outcome.Value).ToArrayAsync().ToPromise()),
        ["valueless All"] = list => Oath.All((IEnumerable<IThenable>)list).Then(() => "done"),
    };

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory]
    [InlineData("All", "", "7", "7,7")]
    [InlineData("Any", "Rejected", "7", "7")]
    [InlineData("Race", "Pending", "7", "7")]
    [InlineData("First", "Pending", "7", "7")]
    [InlineData("Ignore", "", "7", "7,7")]
    [InlineData("Map", "", "8", "8,8")]
    [InlineData("Filter", "", "7", "7,7")]
    [InlineData("Reduce", "+", "+7", "+77")]
    [InlineData("InCompletionOrder", "", "7", "7,7")]
    [InlineData("valueless All", "done", "done", "done")]
    public void EmptySingleAndDuplicateInputs(string name, string empty, string one, string twice)
    {
        Enter();
        var none = Calls[name]([]);
        none.Catch(_ => { });
        (StateOf(none) == PromiseState.Fulfilled ? none.Value : $"{none.State}").ShouldBe(empty);

        var input = Promise.WithResolvers<int>();
        var foreign = Thenable.Hiding(input.Promise);
        var results = Promise.All(Calls[name]([input.Promise]), Calls[name]([input.Promise, input.Promise]), Calls[name]([foreign, foreign]));
        input.Resolve(7);
        ValueOf(results).ShouldBe([one, twice, twice]);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ANullList_ThrowsAtTheCall(string name) => ShouldRefuse<ArgumentNullException>("promises", () => Calls[name](null));

    [Theory]
    [MemberData(nameof(Names))]
    public void ANullElement_RejectsAndTheOthersCountAsHandled(string name)
    {
        Enter();
        using var log = new RejectionLog(Error);

        var reason = ReasonOf(Calls[name]([Promise.Reject<int>(Error), null, Promise.Reject<int>(Error), null]));
        reason.ShouldBeOfType<ArgumentException>().Message.ShouldContain("index 1");
        log.Unhandled.ShouldBeEmpty();
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AnEnumeratorThatThrows_Rejects(string name)
    {
        Enter();
        ReasonOf(Calls[name](ThenThrow(Promise.Resolve(1)))).ShouldBeSameAs(Error);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void TheList_IsEnumeratedOnceAtTheCall(string name)
    {
        Enter();
        var reads = 0;
        var result = Calls[name](Enumerable.Range(0, 3).Select(_ => Thenable.Of(++reads)));
        reads.ShouldBe(3);

        StateOf(result).ShouldBe(PromiseState.Fulfilled);
        reads.ShouldBe(3);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void TwoInputsThatReject_NeitherIsReported(string name)
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);
        var inputs = Pending(2);
        var result = Calls[name](PromisesOf(inputs));
        result.Catch(_ => { });
        inputs[1].Reject(OtherError);
        Loop.RunUntilIdle();
        inputs[0].Reject(Error);

        StateOf(result).ShouldNotBe(PromiseState.Pending);
        log.Unhandled.ShouldBeEmpty();
    }

    private static Promise<string> Text(Promise<int[]> values) => values.Then(array => string.Join(',', array));
}
