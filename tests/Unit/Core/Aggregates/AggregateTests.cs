namespace Promises.Tests;

public class AggregateTests : LoopTest
{
    private static readonly Dictionary<string, Func<IEnumerable<Promise<int>>, Promise>> s_aggregates = new()
    {
        ["All"] = list => Promise.All(list),
        ["AllSettled"] = list => Promise.AllSettled(list),
        ["Race"] = list => Promise.Race(list),
        ["Any"] = list => Promise.Any(list),
        ["All, no value"] = list => Promise.All((IEnumerable<Promise>)list),
        ["AllSettled, no value"] = list => Promise.AllSettled((IEnumerable<Promise>)list),
        ["Race, no value"] = list => Promise.Race((IEnumerable<Promise>)list),
        ["Any, no value"] = list => Promise.Any((IEnumerable<Promise>)list),
        ["All of thenables"] = list => Promise.All((IEnumerable<IThenable<int>>)list),
        ["All of tasks"] = list => Promise.All(list?.Select(p => p?.AsTask())),
        ["ForDictionary"] = list => Promise.ForDictionary(list?.Select((p, i) => KeyValuePair.Create(i, p))),
    };

    private readonly IOException _first = new("first"), _second = new("second");
    private readonly Deferred<int> _a = Promise.WithResolvers<int>(), _b = Promise.WithResolvers<int>();

    public static TheoryData<string> Names => [.. s_aggregates.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Aggregate_NullList_Throws(string name) =>
        Should.Throw<ArgumentNullException>(() => s_aggregates[name](null)).ParamName.ShouldBe("promises");

    [Theory]
    [MemberData(nameof(Names))]
    public void Aggregate_NullElementOrThrowingEnumerator_RejectsAndTheInputsCountAsHandled(string name)
    {
        Enter();
        using var log = new RejectionLog(_first);
        IEnumerable<Promise<int>> Throwing()
        {
            yield return Promise.Reject<int>(_first);
            yield return _b.Promise;
            throw _second;
        }

        ReasonOf(s_aggregates[name](new[] { _a.Promise, null })).ShouldBeOfType<ArgumentException>().Message.ShouldContain("index 1 is null");
        ReasonOf(s_aggregates[name](Throwing())).ShouldBeSameAs(_second);
        _a.Reject(_first);
        _b.Reject(_first);
        Loop.RunUntilIdle();
        log.Unhandled.ShouldBeEmpty();
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Aggregate_SingleOrDuplicateInput_EnumeratesOnceAndWaits(string name)
    {
        Enter();
        var reads = 0;
        var single = s_aggregates[name]([_a.Promise]);
        var twice = s_aggregates[name](Enumerable.Range(0, 2).Select(_ => ++reads > 0 ? _a.Promise : null));
        (StateOf(single), StateOf(twice), reads).ShouldBe((PromiseState.Pending, PromiseState.Pending, 2));
        _a.Resolve(1);
        Promise.AllSettled(single, twice).Get(Threads.Patience).ShouldAllBe(settlement => settlement.IsFulfilled);
    }

    [Fact]
    public void Aggregates_NoInput_FollowECMAScript()
    {
        Enter();
        Promise.All<int>().Value.ShouldBeEmpty();
        Promise.All<int>([]).Value.ShouldBeEmpty();
        Promise.All().State.ShouldBe(PromiseState.Fulfilled);
        Promise.All(Array.Empty<object>()).Value.ShouldBeEmpty();
        Promise.AllSettled<int>().Value.ShouldBeEmpty();
        Promise.AllSettled().Value.ShouldBeEmpty();
        StateOf(Promise.Race<int>()).ShouldBe(PromiseState.Pending);
        StateOf(Promise.Race()).ShouldBe(PromiseState.Pending);
        ReasonOf(Promise.Any<int>()).ShouldBeOfType<AggregateException>().InnerExceptions.ShouldBeEmpty();
        ReasonOf(Promise.Any()).Message.ShouldStartWith("No promise was fulfilled.");
        ValueOf(Promise.ForDictionary(new Dictionary<string, Promise<int>>())).ShouldBeEmpty();
    }

    [Fact]
    public void All_InputsSettleOutOfOrderAndTheArrayChanges_KeepsInputOrder()
    {
        Promise<int>[] inputs = [_a.Promise, Promise.Resolve(2), _b.Promise];
        var all = Promise.All(inputs);
        inputs[0] = null;
        _b.Resolve(3);
        all.State.ShouldBe(PromiseState.Pending);
        _a.Resolve(1);
        all.Value.ShouldBe([1, 2, 3]);
    }

    [Fact]
    public void All_TwoInputsReject_IsRejectedAtOnceWithTheFirstAndNeitherIsReported()
    {
        Enter();
        using var log = new RejectionLog(_first, _second);
        var all = Promise.All(_a.Promise, _b.Promise);
        _b.Reject(_first);
        ReasonOf(all).ShouldBeSameAs(_first);
        _a.Reject(_second);
        ReasonOf(all).ShouldBeSameAs(_first);
        log.Unhandled.ShouldBeEmpty();
    }

    [Fact]
    public void All_MixedItems_FollowsEachKind()
    {
        Promise.All(new object[] { 1, null, "a", Promise.Resolve(2), Promise.Resolve(), Task.FromResult(3), Thenable.Of(4) })
            .Value.ShouldBe([1, null, "a", 2, null, 3, 4]);
        Promise.All(new List<Task<int>> { Task.FromResult(1), Task.FromResult(2) }).Value.ShouldBe([1, 2]);
        Should.Throw<ArgumentNullException>(() => Promise.All((IEnumerable<object>)null));
    }

    [Fact]
    public void AllSettled_SomeReject_GivesEachOutcomeInOrder()
    {
        var (typed, plain) = (Promise.AllSettled(_a.Promise, _b.Promise), Promise.AllSettled((Promise)_a.Promise, _b.Promise));
        _b.Resolve(2);
        _a.Reject(_first);
        (typed.Value[0].Reason, typed.Value[1].Value).ShouldBe((_first, 2));
        (plain.Value[0].Reason, plain.Value[1].IsFulfilled).ShouldBe((_first, true));
    }

    [Fact]
    public void Race_TakesTheFirstToSettle_AndLosersCountAsHandled()
    {
        Enter();
        using var log = new RejectionLog(_first, _second);
        Promise.Race(_a.Promise, Promise.Resolve(2), Promise.Reject<int>(_second), Promise.Resolve(3)).Value.ShouldBe(2);
        var race = Promise.Race(_a.Promise, _b.Promise);
        _b.Reject(_first);
        _a.Reject(_second);
        ReasonOf(race).ShouldBeSameAs(_first);
        log.Unhandled.ShouldBeEmpty();
    }

    [Fact]
    public void Any_TakesTheFirstToFulfil_ElseEveryReasonInInputOrder()
    {
        Enter();
        var (some, none) = (Promise.Any(_a.Promise, _b.Promise), Promise.Any(_a.Promise, Promise.Reject<int>(_second)));
        _a.Reject(_first);
        StateOf(Promise.AllSettled(some, none)).ShouldBe(PromiseState.Pending);
        _b.Resolve(2);
        some.Value.ShouldBe(2);
        none.Reason.ShouldBeOfType<AggregateException>().InnerExceptions.ShouldBe([_first, _second]);
    }

    [Fact]
    public void ForDictionary_KeepsKeysAndComparer_AndRejectsWithAnInput()
    {
        Enter();
        var promises = new Dictionary<string, Promise<int>>(StringComparer.OrdinalIgnoreCase) { ["a"] = _a.Promise, ["b"] = Promise.Resolve(2) };
        var result = Promise.ForDictionary(promises);
        promises["b"] = Promise.Reject<int>(_first);
        ReasonOf(Promise.ForDictionary(promises)).ShouldBeSameAs(_first);
        _a.Resolve(1);
        (ValueOf(result)["A"], result.Value["B"], result.Value.Count).ShouldBe((1, 2, 2));
    }

    [Fact]
    public void Join_TwoToSevenPromises_GivesATupleOrTheFirstRejection()
    {
        Enter();
        var (a, b, c, d) = (Promise.Resolve(1), Promise.Resolve("b"), Promise.Resolve(3.0), Promise.Resolve('d'));
        var (e, f, g) = (Promise.Resolve(5L), Promise.Resolve(true), Promise.Resolve(7m));
        Promise.Join(a, b).Value.ShouldBe((1, "b"));
        Promise.Join(a, b, c).Value.ShouldBe((1, "b", 3.0));
        Promise.Join(a, b, c, d).Value.ShouldBe((1, "b", 3.0, 'd'));
        Promise.Join(a, b, c, d, e).Value.ShouldBe((1, "b", 3.0, 'd', 5L));
        Promise.Join(a, b, c, d, e, f).Value.ShouldBe((1, "b", 3.0, 'd', 5L, true));
        Promise.Join(a, b, c, d, e, f, g).Value.ShouldBe((1, "b", 3.0, 'd', 5L, true, 7m));
        ReasonOf(Promise.Join(_a.Promise, Promise.Reject<string>(_first))).ShouldBeSameAs(_first);
        ReasonOf(Promise.Join(a, (Promise<string>)null)).ShouldBeOfType<ArgumentException>();
    }
}
