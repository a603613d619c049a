namespace Promises.Tests;

public class LinkingTests : LoopTest
{
    private readonly IOException _error = new("boom");

    public static TheoryData<int, int> Rings()
    {
        var rings = new TheoryData<int, int>();
        for (var size = 1; size <= 4; size++)
        {
            for (var withHandlers = 0; withHandlers < 1 << size; withHandlers++)
            {
                rings.Add(size, withHandlers);
            }
        }

        return rings;
    }

    // A promise with a handler is followed and one without is linked, so the mask covers every mix of the two.
    [Theory]
    [MemberData(nameof(Rings))]
    public void Resolve_RoundARing_RejectsEveryMember(int size, int withHandlers)
    {
        Enter();
        foreach (var backwards in new[] { false, true })
        {
            var ring = Enumerable.Range(0, size).Select(_ => Promise.WithResolvers<int>()).ToArray();
            var early = ring.Where((_, i) => (withHandlers >> i & 1) == 1).Select(d => d.Promise.Then(_ => null, e => e)).ToList();
            var order = Enumerable.Range(0, size);
            foreach (var i in backwards ? order.Reverse() : order)
            {
                ring.ShouldAllBe(d => d.Promise.State == PromiseState.Pending);
                ring[i].Resolve(ring[(i + 1) % size].Promise);
            }

            ValueOf(Promise.All(early.Concat(ring.Select(d => d.Promise.Then(_ => null, e => e))))).ShouldAllBe(e => e is PromiseCycleException);
        }
    }

    [Fact]
    public void Then_HandlerReturnsItsOwnPromise_Rejects()
    {
        Enter();
        Promise<int> typed = null;
        typed = Promise.Resolve(1).Then(_ => typed);
        Promise<object> hidden = null;
        hidden = Promise.Resolve(1).Then(_ => (object)hidden);
        ReasonOf(typed).ShouldBeOfType<PromiseCycleException>().Message.ShouldContain("resolved with itself");
        ReasonOf(hidden).ShouldBeOfType<PromiseCycleException>();
    }

    [Fact]
    public void Resolve_RoundARingOfDifferentTypes_Rejects()
    {
        Enter();
        var (plain, boxed) = (Promise.WithResolvers(), Promise.WithResolvers<object>());
        plain.Resolve(boxed.Promise);
        boxed.Resolve((object)plain.Promise);
        ReasonOf(plain.Promise).ShouldBeOfType<PromiseCycleException>();
        ReasonOf(boxed.Promise).ShouldBeOfType<PromiseCycleException>();
    }

    [Fact]
    public void AdoptedPromise_UsedAfterwards_StillWorksAndItsHandlersRunFirst()
    {
        Enter();
        var (inner, outer, second) = (Promise.WithResolvers<string>(), Promise.WithResolvers<string>(), Promise.WithResolvers<string>());
        var order = new List<string>();
        outer.Resolve(inner.Promise);
        outer.Promise.Then(x => order.Add("outer " + x));
        inner.Promise.Then(x => order.Add("inner " + x));
        second.Resolve(inner.Promise);
        inner.Promise.State.ShouldBe(PromiseState.Pending);
        inner.Resolve("a");
        inner.Promise.Then(x => order.Add("late " + x));
        Loop.RunUntilIdle();
        order.ShouldBe(["inner a", "outer a", "late a"]);
        (inner.Promise.Value, outer.Promise.Value, second.Promise.Value).ShouldBe(("a", "a", "a"));
    }

    [Fact]
    public void AdoptedPromise_FirstUsedAfterItSettled_GivesTheOutcome()
    {
        Enter();
        var (inner, middle, outer) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        middle.Resolve(inner.Promise);
        outer.Resolve(middle.Promise);
        inner.Resolve(5);
        middle.Promise.Value.ShouldBe(5);
        ValueOf(middle.Promise.Then(x => x + 1)).ShouldBe(6);
        Promise.All(inner.Promise, middle.Promise, outer.Promise).Value.ShouldBe([5, 5, 5]);
    }

    [Fact]
    public void AdoptedPromise_HasAHandler_TheOuterIsStillUnhandled()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var (inner, outer) = (Promise.WithResolvers(), Promise.WithResolvers());
        outer.Resolve(inner.Promise);
        inner.Promise.Catch(_ => { });
        inner.Reject(_error);
        Should.Throw<IOException>(() => inner.Promise.Get());
        Loop.RunUntilIdle();
        log.Unhandled.ShouldHaveSingleItem().Promise.ShouldBeSameAs(outer.Promise);
    }

    [Fact]
    public void AdoptedPromise_HandlerBlocksOnThePool_TheOuterHandlerStillRuns()
    {
        using var pool = PromiseScheduler.ThreadPool.Enter();
        using var outerRan = new ManualResetEventSlim();
        var (inner, outer) = (Promise.WithResolvers(), Promise.WithResolvers());
        outer.Resolve(inner.Promise);
        var blocked = inner.Promise.Then(() => outerRan.ShouldBeSet());
        outer.Promise.Then(outerRan.Set);
        inner.Resolve();
        blocked.Get(Threads.Patience);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ARing_ThatIsMarkedHandledOrRaced_IsNotReported(bool marks)
    {
        Enter();
        var (a, b) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        a.Resolve(b.Promise);
        b.Resolve(a.Promise);
        using var log = new RejectionLog(a.Promise.Reason);

        (marks ? a.Promise : Promise.Race(a.Promise)).MarkHandled();
        Loop.RunUntilIdle();

        log.Unhandled.ShouldBeEmpty();
    }
}
