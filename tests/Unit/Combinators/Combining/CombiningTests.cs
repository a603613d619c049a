using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class CombiningTests : OathTest
{
    [Fact]
    public void All_TwoInputsReject_IsRejectedAtOnceWithTheFirst()
    {
        Enter();
        var inputs = Pending(3);
        var all = Oath.All(PromisesOf(inputs));
        inputs[2].Reject(Error);
        inputs[1].Reject(OtherError);

        ReasonOf(all).ShouldBeSameAs(Error);
    }

    [Fact]
    public void Any_NoneFulfils_GivesEveryReasonInInputOrder()
    {
        Enter();
        var any = Oath.Any(Thenable.Failing<int>(Error), Promise.Reject<int>(OtherError));

        ReasonOf(any).ShouldBeOfType<AggregateException>().InnerExceptions.ShouldBe([Error, OtherError]);
    }

    [Fact]
    public void First_SeveralAreSettledAlready_TakesTheFirstInInputOrder()
    {
        Enter();
        ValueOf(Oath.First(Never(), Promise.Resolve(1), Thenable.Of(2))).ShouldBe(1);
        ReasonOf(Oath.Race(Thenable.Failing<int>(Error), Promise.Resolve(1))).ShouldBeSameAs(Error);
    }

    [Fact]
    public void PromisesWithNoValue_GivenAsParams_KeepInputOrder()
    {
        Enter();
        var (first, second) = (Promise.Reject(Error), Promise.Reject(OtherError));

        ReasonOf(Oath.All(first, second)).ShouldBeSameAs(Error);
        ReasonOf(Oath.Race(first, second)).ShouldBeSameAs(Error);
        ReasonOf(Oath.First(first, second)).ShouldBeSameAs(Error);
        ReasonOf(Oath.Any(first, second)).ShouldBeOfType<AggregateException>().InnerExceptions.ShouldBe([Error, OtherError]);
    }

    [Fact]
    public void Always_FulfilsEitherWay()
    {
        Enter();
        ValueOf(Oath.Always(Thenable.Of(1))).Value.ShouldBe(1);
        ValueOf(Oath.Always(Promise.Reject<int>(Error))).Reason.ShouldBeSameAs(Error);
        ValueOf(Oath.Always(Promise.Reject(Error))).Reason.ShouldBeSameAs(Error);
    }

    [Fact]
    public void Ignore_WaitsForAll_AndKeepsTheFulfilledInInputOrder()
    {
        Enter();
        var inputs = Pending(3);
        var kept = Oath.Ignore(PromisesOf(inputs));
        var valueless = Oath.Ignore((IEnumerable<IThenable>)PromisesOf(inputs));
        inputs[2].Resolve(3);
        inputs[1].Reject(Error);
        (StateOf(kept), StateOf(valueless)).ShouldBe((PromiseState.Pending, PromiseState.Pending));
        inputs[0].Resolve(1);

        ValueOf(kept).ShouldBe([1, 3]);
        valueless.State.ShouldBe(PromiseState.Fulfilled);
    }

    [Fact]
    public void MapAndFilter_CallBackAsEachFulfils_AndKeepInputOrder()
    {
        Enter();
        var inputs = Pending(3);
        var seen = new List<int>();
        int See(int x)
        {
            seen.Add(x);
            return x;
        }

        inputs[2].Resolve(3);
        var mapped = Oath.Map(PromisesOf(inputs), x => -See(x));
        var odd = Oath.Filter(PromisesOf(inputs), x => See(x) % 2 == 1);
        seen.ShouldBeEmpty();
        inputs[1].Resolve(2);
        Loop.RunUntilIdle();
        seen.ShouldBe([3, 3, 2, 2]);
        inputs[0].Resolve(1);

        ValueOf(mapped).ShouldBe([-1, -2, -3]);
        ValueOf(odd).ShouldBe([1, 3]);
    }

    [Fact]
    public void MapAndFilter_OneInputRejects_RejectWithoutWaitingForTheRest()
    {
        Enter();
        ReasonOf(Oath.Map([Never(), Promise.Reject<int>(Error)], x => x)).ShouldBeSameAs(Error);
        ReasonOf(Oath.Map([Never(), Promise.Reject<int>(Error)], x => { })).ShouldBeSameAs(Error);
        ReasonOf(Oath.Filter([Never(), Promise.Reject<int>(Error)], x => true)).ShouldBeSameAs(Error);
    }

    [Fact]
    public void Map_AfterAFailure_MapsWhatHadFulfilledByTheCall_ButNoLaterInput()
    {
        Enter();
        var (late, seen) = (Promise.WithResolvers<int>(), new List<int>());
        ReasonOf(Oath.Map([Promise.Reject<int>(Error), Promise.Resolve(1), late.Promise], seen.Add)).ShouldBeSameAs(Error);
        late.Resolve(2);
        Loop.RunUntilIdle();

        seen.ShouldBe([1]);
    }

    [Fact]
    public void Reduce_TakesOneInputAtATimeInOrder()
    {
        Enter();
        var (inputs, step) = (Pending(2), Promise.WithResolvers());
        var seen = new List<int>();
        var result = Oath.Reduce(PromisesOf(inputs), "", async (sum, x) =>
        {
            seen.Add(x);
            await step.Promise;
            return sum + x;
        });
        inputs[1].Resolve(2);
        Loop.RunUntilIdle();
        seen.ShouldBeEmpty();
        inputs[0].Resolve(1);
        Loop.RunUntilIdle();
        seen.ShouldBe([1]);
        step.Resolve();

        ValueOf(result).ShouldBe("12");
    }

    [Fact]
    public void Reduce_AnInputRejects_StopsThere()
    {
        Enter();
        var seen = 0;
        var result = Oath.Reduce([Promise.Resolve(1), Promise.Reject<int>(Error), Promise.Resolve(2)], 0, (_, x) => seen += x);

        ReasonOf(result).ShouldBeSameAs(Error);
        seen.ShouldBe(1);
    }

    [Fact]
    public void ANullCallbackOrPromise_ThrowsAtTheCall()
    {
        Promise<int>[] none = [];
        ShouldRefuse<ArgumentNullException>("map", () => Oath.Map(none, (Func<int, int>)null));
        ShouldRefuse<ArgumentNullException>("map", () => Oath.Map(none, (Action<int>)null));
        ShouldRefuse<ArgumentNullException>("predicate", () => Oath.Filter(none, null));
        ShouldRefuse<ArgumentNullException>("reducer", () => Oath.Reduce(none, 0, null));
        ShouldRefuse<ArgumentNullException>("promise", () => Oath.Always((Promise<int>)null));
        ShouldRefuse<ArgumentNullException>("promise", () => Oath.Always((Promise)null));
        ShouldRefuse<ArgumentNullException>("promises", () => Oath.All((IThenable<int>[])null));
    }
}
