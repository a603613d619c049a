namespace Promises.Compliance.Contract;

// 2.3: the promise resolution procedure.
public abstract partial class SchedulerContract
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task C2_3_1_HandlerReturningItsOwnPromise_RejectsWithCycle(bool fulfilled) => Run(async () =>
    {
        var deferred = Promise.WithResolvers<int>();
        Promise<int> result = null;
        result = deferred.Promise.Then(_ => result, _ => result);
        _ = fulfilled ? deferred.Resolve(1) : deferred.Reject(_reason);

        (await ReasonOf(result)).ShouldBeOfType<PromiseCycleException>();
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_3_1_PromiseResolvedWithItself_RejectsWithCycle(Timing timing) => Run(async () =>
    {
        var source = new Source(timing, d => d.Resolve(d.Promise));
        var result = source.Promise.Then(x => x);
        source.Release();

        (await ReasonOf(result)).ShouldBeOfType<PromiseCycleException>();
    });

    [Fact]
    public Task C2_3_2_1_ReturnedPendingPromise_KeepsTheResultPending() => Run(async () =>
    {
        var (source, inner) = (Promise.Resolve(1), Promise.WithResolvers<string>());
        var result = source.Then(_ => inner.Promise);

        await HandlersOf(source);
        result.State.ShouldBe(PromiseState.Pending);

        inner.Resolve("late");
        (await ValueOf(result)).ShouldBe("late");
    });

    [Fact]
    public Task C2_3_2_1_PromiseThatFollowsAnother_IgnoresLaterCalls() => Run(async () =>
    {
        var (outer, inner) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        outer.Resolve(inner.Promise);

        outer.Resolve(1).ShouldBeFalse();
        outer.Reject(_reason).ShouldBeFalse();
        outer.Promise.State.ShouldBe(PromiseState.Pending);

        inner.Resolve(2);
        (await ValueOf(outer.Promise)).ShouldBe(2);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_3_2_2_ReturnedPromiseFulfils_SoDoesTheResult(Timing timing) => Run(async () =>
    {
        var inner = Source.Fulfilled(timing, 2);
        var fromOnFulfilled = Promise.Resolve(1).Then(_ => inner.Promise);
        var fromOnRejected = Promise.Reject<int>(_other).Catch(_ => inner.Promise);
        inner.Release();

        (await ValueOf(fromOnFulfilled)).ShouldBe(2);
        (await ValueOf(fromOnRejected)).ShouldBe(2);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_3_2_3_ReturnedPromiseIsRejected_SoIsTheResult(Timing timing) => Run(async () =>
    {
        var inner = Source.Rejected(timing, _reason);
        var fromOnFulfilled = Promise.Resolve(1).Then(_ => inner.Promise);
        var fromOnRejected = Promise.Reject<int>(_other).Catch(_ => inner.Promise);
        inner.Release();

        (await ReasonOf(fromOnFulfilled)).ShouldBeSameAs(_reason);
        (await ReasonOf(fromOnRejected)).ShouldBeSameAs(_reason);
    });

    // C# has no lookup of Then apart from the call, so 2.3.3.1 is one call, and 2.3.3.2 is 2.3.3.3.4.2.
    [Fact]
    public Task C2_3_3_1_C2_3_3_3_Thenable_IsCalledOnceWithTwoCallbacks() => Run(async () =>
    {
        var calls = new List<(bool, bool)>();
        var result = Returning<int>((resolve, reject) =>
        {
            calls.Add((resolve is not null, reject is not null));
            resolve(1);
        });

        await HandlersOf(result);
        await HandlersOf(result);
        calls.ShouldBe([(true, true)]);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_3_3_3_1_ThenableResolves_FulfilsTheResult(Timing timing) => Run(async () =>
        (await ValueOf(Returning<int>((resolve, _) => At(timing, () => resolve(2))))).ShouldBe(2));

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_3_3_3_1_ThenableResolvesWithThenablesAndPromises_FollowsThemAll(Timing timing) => Run(async () =>
    {
        Promise<object> Nest(object innermost) => Returning<object>((resolve, _) => At(timing, () =>
            resolve(new Thenable<object>((resolveInner, _) => At(timing, () => resolveInner(innermost))))));

        (await ValueOf(Nest(Promise.Resolve(2)))).ShouldBe(2);
        (await ValueOf(Nest(new Thenable<string>((resolve, _) => resolve("deep"))))).ShouldBe("deep");
        (await ReasonOf(Nest(Promise.Reject<int>(_reason)))).ShouldBeSameAs(_reason);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_3_3_3_2_ThenableRejects_RejectsTheResult(Timing timing) => Run(async () =>
        (await ReasonOf(Returning<int>((_, reject) => At(timing, () => reject(_reason))))).ShouldBeSameAs(_reason));

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_3_3_3_3_ThenableCallsBackAgain_TheFirstCallWins(Timing timing) => Run(async () =>
    {
        var resolvedFirst = Returning<int>((resolve, reject) => At(timing, () =>
        {
            resolve(1);
            resolve(2);
            reject(_other);
        }));
        var rejectedFirst = Returning<int>((resolve, reject) => At(timing, () =>
        {
            reject(_reason);
            reject(_other);
            resolve(2);
        }));

        (await ValueOf(resolvedFirst)).ShouldBe(1);
        (await ReasonOf(rejectedFirst)).ShouldBeSameAs(_reason);
    });

    [Fact]
    public Task C2_3_3_3_3_FirstCallGivesAPendingPromise_ItStillWins() => Run(async () =>
    {
        var inner = Promise.WithResolvers<object>();
        var result = Returning<object>((resolve, reject) =>
        {
            resolve(inner.Promise);
            resolve("second");
            reject(_other);
            inner.Resolve("first");
        });

        (await ValueOf(result)).ShouldBe("first");
    });

    [Fact]
    public Task C2_3_3_3_4_1_ThenableThrowsAfterCallingBack_IsIgnored() => Run(async () =>
    {
        var (source, inner) = (Promise.Resolve(1), Promise.WithResolvers<object>());
        Promise<object> Throwing(Action<Action<object>, Action<Exception>> callBack) => source.Then(_ => new Thenable<object>((resolve, reject) =>
        {
            callBack(resolve, reject);
            throw _other;
        }));

        var fulfilled = Throwing((resolve, _) => resolve("now"));
        var rejected = Throwing((_, reject) => reject(_reason));
        var following = Throwing((resolve, _) => resolve(inner.Promise));
        await HandlersOf(source);
        inner.Resolve("later");

        (await ValueOf(fulfilled)).ShouldBe("now");
        (await ReasonOf(rejected)).ShouldBeSameAs(_reason);
        (await ValueOf(following)).ShouldBe("later");
    });

    [Fact]
    public Task C2_3_3_2_C2_3_3_3_4_2_ThenableThrowsFirst_RejectsTheResultForGood() => Run(async () =>
    {
        Action<int> resolveLater = null;
        var result = Returning<int>((resolve, _) =>
        {
            resolveLater = resolve;
            throw _reason;
        });

        (await ReasonOf(result)).ShouldBeSameAs(_reason);
        resolveLater(1);
        result.Reason.ShouldBeSameAs(_reason);
    });

    [Fact]
    public Task C2_3_3_4_ObjectWithAThenThatIsNoThenable_IsTheValue() => Run(async () =>
    {
        var lookalike = new { Then = (Action<Action<int>, Action<Exception>>)((resolve, _) => resolve(1)) };

        (await ValueOf(Promise.Resolve(1).Then<object>(_ => lookalike))).ShouldBeSameAs(lookalike);
    });

    [Theory]
    [InlineData(null)]
    [InlineData(false)]
    [InlineData(true)]
    [InlineData(0)]
    [InlineData("")]
    public Task C2_3_4_PlainValue_FulfilsTheResult(object? value) => Run(async () =>
    {
        (await ValueOf(Promise.Resolve(1).Then(_ => value))).ShouldBe(value);
        (await ValueOf(Promise.Reject<object>(_reason).Catch(_ => value))).ShouldBe(value);
    });

    private static Promise<T> Returning<T>(Action<Action<T>, Action<Exception>> then) => Promise.Resolve(1).Then(_ => new Thenable<T>(then));

    private static void At(Timing timing, Action action) => new Source(timing, _ => action()).Release();
}
