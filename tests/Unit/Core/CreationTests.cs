namespace Promises.Tests;

public class CreationTests : LoopTest
{
    private readonly IOException _error = new("boom");

    [Fact]
    public void Deferred_FirstCall_WinsAndTheRestReturnFalse()
    {
        var other = Promise.WithResolvers<int>();
        Func<Deferred<int>, bool>[] calls = [d => d.Resolve(1), d => d.Resolve(other.Promise), d => d.Resolve(Thenable.Of(3)), d => d.Reject(new OperationCanceledException())];
        foreach (var first in calls)
        {
            var deferred = Promise.WithResolvers<int>();
            first(deferred).ShouldBeTrue();
            var decided = deferred.Promise.ToString();
            calls.ShouldAllBe(second => !second(deferred));
            deferred.Promise.ToString().ShouldBe(decided);
        }
    }

    [Fact]
    public void DeferredWithNoValue_FirstCall_WinsAndTheRestReturnFalse()
    {
        (Func<Deferred, bool> Call, PromiseState State)[] calls =
        [
            (d => d.Resolve(), PromiseState.Fulfilled),
            (d => d.Resolve(Promise.WithResolvers().Promise), PromiseState.Pending),
            (d => d.Reject(new OperationCanceledException()), PromiseState.Rejected),
        ];
        foreach (var (first, state) in calls)
        {
            var deferred = Promise.WithResolvers();
            first(deferred).ShouldBeTrue();
            calls.ShouldAllBe(second => !second.Call(deferred));
            deferred.Promise.State.ShouldBe(state);
        }
    }

    [Fact]
    public void Deferred_Default_Throws()
    {
        Action[] calls =
        [
            () => _ = default(Deferred).Promise, () => default(Deferred).Resolve(), () => default(Deferred).Reject(_error),
            () => default(Deferred<int>).Resolve(1), () => default(Deferred<int>).Resolve(Promise.Resolve(1)), () => default(Deferred<int>).Reject(_error),
        ];
        foreach (var call in calls)
        {
            Should.Throw<InvalidOperationException>(call).Message.ShouldContain("WithResolvers");
        }
    }

    [Fact]
    public void Constructor_ResolverThrowsAfterResolving_KeepsTheValue() =>
        new Promise<int>((resolve, _) =>
        {
            resolve(1);
            throw _error;
        }).Value.ShouldBe(1);

    [Fact]
    public void Constructor_ActionResolverThrows_Rejects()
    {
        Enter();
        Action<Deferred> resolver = _ => throw _error;
        ReasonOf(new Promise(resolver)).ShouldBeSameAs(_error);
    }

    [Fact]
    public void Constructor_AsyncResolverFailsAfterResolving_IsReportedAsUnhandled()
    {
        Enter();
        using var log = new RejectionLog(_error);
        ValueOf(new Promise<int>(async d =>
        {
            d.Resolve(1);
            await Task.Yield();
            throw _error;
        })).ShouldBe(1);
        log.Unhandled.Count.ShouldBe(1);
    }

    [Fact]
    public void ValueAndReason_InAnotherState_Throw()
    {
        var pending = Promise.WithResolvers<int>().Promise;
        Should.Throw<InvalidOperationException>(() => pending.Value).Message.ShouldContain("fulfilled");
        Should.Throw<InvalidOperationException>(() => pending.Reason).Message.ShouldContain("rejected");
        Should.Throw<InvalidOperationException>(() => Promise.Resolve(1).Reason);
        Should.Throw<InvalidOperationException>(() => Promise<int>.Reject(new OperationCanceledException()).Value);
    }

    [Fact]
    public void Reject_ReasonIsNoException_IsCarried()
    {
        Enter();
        var carried = ReasonOf(Promise.Reject("text")).ShouldBeOfType<RejectionException>();
        carried.Reason.ShouldBe("text");
        carried.Message.ShouldBe("The promise was rejected with: text");
        ReasonOf(Promise<int>.Reject(42)).ShouldBeOfType<RejectionException>().Reason.ShouldBe(42);
        ReasonOf(Promise.Reject<int>(null)).Message.ShouldBe("The promise was rejected with: null");
        ReasonOf(Promise.Reject((object)_error)).ShouldBeSameAs(_error);
    }

    [Fact]
    public void ResolveAndTry_APromise_GiveThatSamePromise()
    {
        var typed = Promise.WithResolvers<int>().Promise;
        Promise.Resolve(typed).ShouldBeSameAs(typed);
        Promise.Resolve((Promise)typed).ShouldBeSameAs(typed);
        Promise.Resolve((IThenable<int>)typed).ShouldBeSameAs(typed);
        Promise.Try(() => typed).ShouldBeSameAs(typed);
    }

    [Fact]
    public void Resolve_NullOfAnAwaitableType_GivesTheDefault()
    {
        Promise.Resolve((Promise<int>)null).Value.ShouldBe(0);
        Promise.Resolve((Task<int>)null).Value.ShouldBe(0);
        Promise.Resolve((IThenable<int>)null).Value.ShouldBe(0);
        Promise.Resolve((Promise)null).State.ShouldBe(PromiseState.Fulfilled);
        Promise.Resolve((Task)null).State.ShouldBe(PromiseState.Fulfilled);
    }

    [Fact]
    public void Resolve_CommonValue_IsSharedOnlyInALoop()
    {
        Func<Promise>[] common =
        [
            Promise.Resolve, () => Promise.Resolve(true), () => Promise.Resolve(false), () => Promise.Resolve(0), () => Promise.Resolve(0L),
            () => Promise.Resolve(""), () => Promise.Resolve((string)null), () => Promise.Resolve((int?)null), () => Promise.Cast(null),
        ];
        common.ShouldAllBe(make => make() != make());
        Enter();
        common.ShouldAllBe(make => make() == make());
        common.Select(make => Promise.Cast(make()).Value).ShouldBe([null, true, false, 0, 0L, "", null, null, null]);
    }

    [Fact]
    public void Resolve_ValueNearACommonOne_IsKept()
    {
        Enter();
        double.IsNegative(Promise.Resolve(-0.0).Value).ShouldBeTrue();
        float.IsNegative(Promise.Resolve(-0.0f).Value).ShouldBeTrue();
        Promise.Resolve(0.00m).Value.Scale.ShouldBe((byte)2);
        Promise.Resolve(1).Value.ShouldBe(1);
        Promise.Resolve(" ").Value.ShouldBe(" ");
        Promise.Resolve<object>("").Value.ShouldBe("");
    }

    [Fact]
    public void Try_AnAction_RunsItNow()
    {
        var ran = false;
        Promise.Try(() => { ran = true; }).State.ShouldBe(PromiseState.Fulfilled);
        ran.ShouldBeTrue();
    }

    [Fact]
    public void Settlement_InEachState_ShowsOnlyWhatItHas()
    {
        var (fulfilled, rejected) = (Settlement.Fulfilled(1), Settlement.Rejected<int>(_error));
        (fulfilled.State, fulfilled.IsFulfilled, fulfilled.IsRejected, fulfilled.Value).ShouldBe((PromiseState.Fulfilled, true, false, 1));
        (rejected.State, rejected.IsFulfilled, rejected.IsRejected, rejected.Reason).ShouldBe((PromiseState.Rejected, false, true, _error));
        Should.Throw<InvalidOperationException>(() => fulfilled.Reason).Message.ShouldContain("Fulfilled has no Reason");
        Should.Throw<InvalidOperationException>(() => rejected.Value).InnerException.ShouldBeSameAs(_error);
        Should.Throw<InvalidOperationException>(() => default(Settlement<int>).Value).Message.ShouldContain("Pending has no Value");
        $"{fulfilled}; {rejected}; {Settlement.Fulfilled()}; {Settlement.Fulfilled<string>(null)}"
            .ShouldBe("Fulfilled: 1; Rejected: IOException: boom; Fulfilled; Fulfilled: null");
    }

    [Fact]
    public void Subclass_WithNoValue_SettlesThroughItsDeferred()
    {
        var gate = new Gate();
        gate.State.ShouldBe(PromiseState.Pending);
        gate.Open();
        gate.State.ShouldBe(PromiseState.Fulfilled);
    }

    private sealed class Gate : Promise
    {
        private readonly Deferred _deferred;

        public Gate()
            : base(out var deferred) => _deferred = deferred;

        public void Open() => _deferred.Resolve();
    }
}
