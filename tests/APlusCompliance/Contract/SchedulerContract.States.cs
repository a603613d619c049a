namespace Promises.Compliance.Contract;

// 2.1: promise states.
public abstract partial class SchedulerContract
{
    [Fact]
    public Task C2_1_1_Pending_MayBecomeFulfilledOrRejected() => Run(async () =>
    {
        var (first, second) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        first.Promise.State.ShouldBe(PromiseState.Pending);
        second.Promise.State.ShouldBe(PromiseState.Pending);

        first.Resolve(1).ShouldBeTrue();
        second.Reject(_reason).ShouldBeTrue();

        first.Promise.State.ShouldBe(PromiseState.Fulfilled);
        second.Promise.State.ShouldBe(PromiseState.Rejected);
        (await ValueOf(first.Promise)).ShouldBe(1);
        (await ReasonOf(second.Promise)).ShouldBeSameAs(_reason);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_1_2_Fulfilled_KeepsItsStateAndValue(Timing timing) => Run(async () =>
    {
        var accepted = new TaskCompletionSource<bool[]>(TaskCreationOptions.RunContinuationsAsynchronously);
        var source = new Source(timing, d => accepted.SetResult([d.Resolve(1), d.Reject(_reason), d.Resolve(2), d.Resolve(Promise.Resolve(3))]));
        var seen = source.Promise.Then(x => x, _ => -1);
        source.Release();

        (await accepted.Task).ShouldBe([true, false, false, false]);
        (await ValueOf(seen)).ShouldBe(1);
        source.Promise.State.ShouldBe(PromiseState.Fulfilled);
        source.Promise.Value.ShouldBe(1);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_1_3_Rejected_KeepsItsStateAndReason(Timing timing) => Run(async () =>
    {
        var accepted = new TaskCompletionSource<bool[]>(TaskCreationOptions.RunContinuationsAsynchronously);
        var source = new Source(timing, d => accepted.SetResult([d.Reject(_reason), d.Resolve(1), d.Reject(_other), d.Resolve(Promise.Resolve(2))]));
        var seen = source.Promise.Then<Exception>(_ => _other, e => e);
        source.Release();

        (await accepted.Task).ShouldBe([true, false, false, false]);
        (await ValueOf(seen)).ShouldBeSameAs(_reason);
        source.Promise.State.ShouldBe(PromiseState.Rejected);
        source.Promise.Reason.ShouldBeSameAs(_reason);
    });
}
