namespace Promises.Tests;

public class ChainTests : LoopTest
{
    private readonly IOException _error = new("boom");

    [Fact]
    public void Catch_ThenAnotherThen_TheChainGoesOn()
    {
        Enter();
        ValueOf(Promise.Reject<int>(_error).Catch(_ => 1).Then(x => x + 1)).ShouldBe(2);
    }

    [Fact]
    public void Finally_OnARejection_RunsAndKeepsTheReason()
    {
        Enter();
        var runs = 0;
        ReasonOf(Promise.Reject<int>(_error).Finally(() => { runs++; })).ShouldBeSameAs(_error);
        ReasonOf(Promise.Reject<int>(_error).Finally(() => Promise.Resolve(++runs))).ShouldBeSameAs(_error);
        runs.ShouldBe(2);
    }

    [Fact]
    public void Finally_ThrowsOrRejects_ReplacesTheReason()
    {
        Enter();
        ReasonOf(Promise.Reject(new FormatException()).Finally(() => throw _error)).ShouldBeSameAs(_error);
        ReasonOf(Promise.Reject(new FormatException()).Finally(() => Promise.Reject(_error))).ShouldBeSameAs(_error);
    }

    [Fact]
    public void ThenAndAwait_BeforeAndAfterSettling_AllGetTheValue()
    {
        Enter();
        var deferred = Promise.WithResolvers<int>();
        async Promise<int> Await() => await deferred.Promise;
        var before = Promise.All(deferred.Promise.Then(x => x), Await());
        deferred.Resolve(7);
        ValueOf(Promise.All(deferred.Promise.Then(x => x), Await())).ShouldBe([7, 7]);
        before.Value.ShouldBe([7, 7]);
    }

    [Fact]
    public void Then_TenThousandFromSeveralThreadsWhileOneResolves_EachRunsOnce()
    {
        var deferred = Promise.WithResolvers<int>();
        var runs = new int[10_000];
        var links = new Promise[runs.Length];
        using var halfway = new ManualResetEventSlim();
        Action Attacher(int start) => () =>
        {
            for (var i = start; i < start + 2500; i++)
            {
                var index = i;
                links[i] = deferred.Promise.Then(_ => Interlocked.Increment(ref runs[index]));
                if (i == 1250)
                {
                    halfway.Set();
                }
            }
        };

        Threads.Run(Attacher(0), Attacher(2500), Attacher(5000), Attacher(7500), () =>
        {
            halfway.ShouldBeSet();
            deferred.Resolve(1);
        });
        Promise.All(links).Get(Threads.Patience);
        runs.ShouldAllBe(count => count == 1);
    }

    [Fact]
    public void Then_ValueCannotPassThrough_RejectsWithInvalidCast()
    {
        Enter();
        var reason = ReasonOf(Promise.Resolve(1).Then(null, _ => "text")).ShouldBeOfType<InvalidCastException>();
        reason.Message.ShouldBe("A value of type System.Int32 cannot pass through to a promise of System.String. Give Then a handler for the fulfilled case.");
        ReasonOf(Promise.Resolve().Then(null, _ => 1)).ShouldBeOfType<InvalidCastException>().Message.ShouldContain("type null");
    }

    [Fact]
    public void Then_ValueFitsTheResultType_PassesThrough()
    {
        Enter();
        ValueOf(Promise.Resolve(1).Then<object>(null, _ => "text")).ShouldBe(1);
        ValueOf(Promise.Resolve<object>("a").Then(null, _ => "text")).ShouldBe("a");
        ValueOf(Promise.Resolve().Then(null, _ => "text")).ShouldBeNull();
    }

    [Fact]
    public void Then_TypedDelegateAndNull_IsTheTwoHandlerForm()
    {
        Enter();
        var seen = 0;
        Action<int> record = x => seen = x;
        StateOf(Promise.Resolve(3).Then(record, null)).ShouldBe(PromiseState.Fulfilled);
        seen.ShouldBe(3);
    }

    [Fact]
    public void Handlers_OfTheOtherOutcome_AreNotCalled()
    {
        Enter();
        var calls = new List<string>();
        Promise failed = Promise.Reject<int>(_error), fine = Promise.Resolve(1);
        ReasonOf(failed.Then(() => calls.Add("action"))).ShouldBeSameAs(_error);
        ReasonOf(failed.Then(() => calls.Remove("func"))).ShouldBeSameAs(_error);
        ReasonOf(Promise.Reject<int>(_error).Then(_ => calls.Add("value"))).ShouldBeSameAs(_error);
        StateOf(fine.Catch(_ => calls.Add("catch"))).ShouldBe(PromiseState.Fulfilled);
        calls.ShouldBeEmpty();
    }

    [Fact]
    public void Handlers_ThatAreActions_AreCalledWithTheirArgument()
    {
        Enter();
        var calls = new List<object>();
        Promise.Resolve().Then(() => calls.Add("none"));
        Promise.Resolve(1).Then(x => calls.Add(x));
        Promise.Resolve(2).Then(calls, static (list, x) => list.Add(x));
        Promise.Reject(_error).Catch(e => calls.Add(e));
        Loop.RunUntilIdle();
        calls.ShouldBe(["none", 1, 2, _error]);
    }

    [Fact]
    public void AnyCall_NullCallback_ThrowsAndNamesIt()
    {
        var p = Promise.Resolve(1);
        (string Name, Action Call)[] calls =
        [
            ("onFulfilled", () => p.Then((Func<int, int>)null)),
            ("onFulfilled", () => p.Then((Action<int>)null)),
            ("onFulfilled", () => p.Then((Func<int>)null)),
            ("onFulfilled", () => p.Then((Action)null)),
            ("onFulfilled", () => p.Then(1, (Func<int, int, int>)null)),
            ("onFulfilled", () => p.Then(1, (Action<int, int>)null)),
            ("promise", () => ((Promise<int>)null).Then(1, (a, b) => a + b)),
            ("onFulfilled", () => p.Done((Action<int>)null)),
            ("onRejected", () => p.Catch((Func<Exception, int>)null)),
            ("onRejected", () => p.Catch((Action<Exception>)null)),
            ("onRejected", () => p.Catch((Action<IOException>)null)),
            ("onSettled", () => p.Finally(null)),
            ("onSettled", () => p.Finally((Func<int>)null)),
            ("fn", () => Promise.Try((Action)null)),
            ("fn", () => Promise.Try((Func<int>)null)),
            ("fn", () => Promise.Promisify((Func<int, int>)null)),
            ("resolver", () => _ = new Promise((Action<Deferred>)null)),
            ("resolver", () => _ = new Promise<int>((Action<Action<int>, Action<Exception>>)null)),
            ("main", () => PromiseLoop.Run(null)),
            ("main", () => PromiseLoop.RunAsync<int>(null)),
            ("context", () => PromiseScheduler.For(null)),
            ("callback", () => Loop.OnIdle(null)),
            ("callback", () => Loop.OnIdle<int>(null)),
            ("task", () => ((Task)null).ToPromise()),
            ("thenable", () => ((IThenable<int>)null).ToPromise()),
            ("continuation", () => p.GetAwaiter().OnCompleted(null)),
            ("reason", () => Settlement.Rejected<int>(null)),
            ("promise", () => PromiseDiagnostics.GetOrigin(null)),
        ];
        foreach (var (name, call) in calls)
        {
            Should.Throw<ArgumentNullException>(call).ParamName.ShouldBe(name);
        }
    }
}
