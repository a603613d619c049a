using System.Collections.Concurrent;

namespace Promises.Compliance.Contract;

// 2.2: the Then method.
public abstract partial class SchedulerContract
{
    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_2_1_1_NullOnFulfilled_IsIgnored(Timing timing) => Run(async () =>
    {
        var source = Source.Rejected(timing, _reason);
        var result = source.Promise.Then((Func<int, int>)null, _ => 2);
        source.Release();

        (await ValueOf(result)).ShouldBe(2);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_2_1_2_NullOnRejected_IsIgnored(Timing timing) => Run(async () =>
    {
        var source = Source.Fulfilled(timing, 1);
        var result = source.Promise.Then(x => x + 1, (Func<Exception, int>)null);
        source.Release();

        (await ValueOf(result)).ShouldBe(2);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_2_2_OnFulfilled_IsCalledOnceAfterFulfilmentWithTheValue(Timing timing) => Run(async () =>
    {
        var calls = new ConcurrentQueue<(PromiseState, object)>();
        var source = new Source(timing, d => _ = (d.Resolve(1), d.Resolve(2), d.Reject(_reason)));
        _ = source.Promise.Then(x => calls.Enqueue((source.Promise.State, x)), e => calls.Enqueue((source.Promise.State, e)));
        source.Release();

        await HandlersOf(source.Promise);
        calls.ShouldBe([(PromiseState.Fulfilled, 1)]);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_2_3_OnRejected_IsCalledOnceAfterRejectionWithTheReason(Timing timing) => Run(async () =>
    {
        var calls = new ConcurrentQueue<(PromiseState, object)>();
        var source = new Source(timing, d => _ = (d.Reject(_reason), d.Reject(_other), d.Resolve(1)));
        _ = source.Promise.Then(x => calls.Enqueue((source.Promise.State, x)), e => calls.Enqueue((source.Promise.State, e)));
        source.Release();

        await HandlersOf(source.Promise);
        calls.ShouldBe([(PromiseState.Rejected, _reason)]);
    });

    [Fact]
    public Task C2_2_2_2_C2_2_3_2_Handlers_AreNotCalledWhilePending() => Run(async () =>
    {
        var calls = 0;
        var result = Promise.WithResolvers<int>().Promise.Then(_ => calls++, _ => calls++);

        await HandlersOf(Promise.Resolve(1).Then(x => x));
        calls.ShouldBe(0);
        result.State.ShouldBe(PromiseState.Pending);
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task C2_2_4_ThenOnASettledPromise_DoesNotCallTheHandler(bool fulfilled) => Run(async () =>
    {
        var promise = fulfilled ? Promise.Resolve(1) : Promise.Reject<int>(_reason);

        var inline = UserCode.Run(() => promise.Then(_ => UserCode.IsOnStack, _ => UserCode.IsOnStack));

        (await ValueOf(inline)).ShouldBeFalse();
    });

    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, 3)]
    [InlineData(false, 1)]
    [InlineData(false, 3)]
    public Task C2_2_4_Settling_DoesNotCallTheHandlers(bool fulfilled, int handlers) => Run(async () =>
    {
        var deferred = Promise.WithResolvers<int>();
        var inline = Promise.All(Enumerable.Range(0, handlers).Select(_ => deferred.Promise.Then(_ => UserCode.IsOnStack, _ => UserCode.IsOnStack)));

        UserCode.Run(() => fulfilled ? deferred.Resolve(1) : deferred.Reject(_reason));

        (await ValueOf(inline)).ShouldBe(new bool[handlers]);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_2_4_ThenAndResolveInsideAHandler_DoNotCallTheHandler(Timing timing) => Run(async () =>
    {
        var source = Source.Fulfilled(timing, 1);
        var deferred = Promise.WithResolvers<int>();
        var inResolve = deferred.Promise.Then(_ => UserCode.IsOnStack);
        var inThen = source.Promise.Then(_ => UserCode.Run(() =>
        {
            deferred.Resolve(2);
            return source.Promise.Then(_ => UserCode.IsOnStack);
        }));
        source.Release();

        (await ValueOf(inResolve)).ShouldBeFalse();
        (await ValueOf(inThen)).ShouldBeFalse();
    });

    // A delegate carries its own receiver, so what is left of 2.2.5 is that the library supplies no other.
    [Fact]
    public Task C2_2_5_Handlers_AreCalledOnTheirOwnTarget() => Run(async () =>
    {
        var (values, reasons) = (new List<int>(), new List<Exception>());

        await Promise.Resolve(1).Then(values.Add, reasons.Add).AsTask();
        await Promise.Reject<int>(_reason).Then(values.Add, reasons.Add).AsTask();

        values.ShouldBe([1]);
        reasons.ShouldBe([_reason]);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_2_6_1_OnFulfilledHandlers_RunInTheOrderOfThen(Timing timing) => Run(() => HandlersRunInOrder(Source.Fulfilled(timing, 1)));

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_2_6_2_OnRejectedHandlers_RunInTheOrderOfThen(Timing timing) => Run(() => HandlersRunInOrder(Source.Rejected(timing, _reason)));

    [Fact]
    public Task C2_2_6_HandlerAddedByAHandler_RunsAfterThoseAddedBefore() => Run(async () =>
    {
        var order = new ConcurrentQueue<string>();
        var deferred = Promise.WithResolvers<int>();
        var nested = deferred.Promise.Then(_ =>
        {
            var third = deferred.Promise.Then(_ => order.Enqueue("third"));
            order.Enqueue("first");
            return third;
        });
        _ = deferred.Promise.Then(_ => order.Enqueue("second"));
        deferred.Resolve(1);

        await nested.AsTask();
        order.ShouldBe(["first", "second", "third"]);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_2_7_EachThen_GivesAPromiseWithItsOwnOutcome(Timing timing) => Run(async () =>
    {
        var source = Source.Fulfilled(timing, 1);
        var (first, second, third) = (source.Promise.Then(x => x + 1), source.Promise.Then<int>(Throw<int>), source.Promise.Then(x => $"#{x}"));
        source.Release();

        (await ValueOf(first)).ShouldBe(2);
        (await ReasonOf(second)).ShouldBeSameAs(_other);
        (await ValueOf(third)).ShouldBe("#1");
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_2_7_1_ValueFromOnRejected_FulfilsTheResult(Timing timing) => Run(async () =>
    {
        var source = Source.Rejected(timing, _reason);
        var result = source.Promise.Then(_ => "fulfilled", e => e.Message);
        source.Release();

        (await ValueOf(result)).ShouldBe(_reason.Message);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_2_7_2_HandlerThatThrows_RejectsTheResult(Timing timing) => Run(async () =>
    {
        var (fulfilled, rejected) = (Source.Fulfilled(timing, 1), Source.Rejected(timing, _reason));
        var fromOnFulfilled = fulfilled.Promise.Then(x => Throw<int>(x), _ => -1);
        var fromOnRejected = rejected.Promise.Then(x => x, _ => Throw<int>(0));
        fulfilled.Release();
        rejected.Release();

        (await ReasonOf(fromOnFulfilled)).ShouldBeSameAs(_other);
        (await ReasonOf(fromOnRejected)).ShouldBeSameAs(_other);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_2_7_3_NoOnFulfilled_PassesTheValueOn(Timing timing) => Run(async () =>
    {
        var source = Source.Fulfilled(timing, 1);
        var result = source.Promise.Then((Func<int, int>)null, _ => -1).Catch(_ => -2);
        source.Release();

        (await ValueOf(result)).ShouldBe(1);
    });

    [Theory]
    [MemberData(nameof(Timings))]
    public Task C2_2_7_4_NoOnRejected_PassesTheReasonOn(Timing timing) => Run(async () =>
    {
        var source = Source.Rejected(timing, _reason);
        var result = source.Promise.Then(x => x, (Func<Exception, int>)null).Then(x => $"#{x}");
        source.Release();

        (await ReasonOf(result)).ShouldBeSameAs(_reason);
    });

    // Half of the handlers come while the promise is settling, and every third throws.
    private async Task HandlersRunInOrder(Source source)
    {
        const int Count = 200;
        var events = new ConcurrentQueue<(int, string)>();
        int Handle(int index)
        {
            events.Enqueue((index, "begins"));
            Thread.SpinWait(50);
            events.Enqueue((index, "ends"));
            return index % 3 == 0 ? throw _other : index;
        }

        foreach (var index in Enumerable.Range(0, Count))
        {
            _ = source.Promise.Then(_ => Handle(index), _ => Handle(index));
            if (index == Count / 2)
            {
                source.Release();
            }
        }

        await HandlersOf(source.Promise);
        events.ShouldBe(Enumerable.Range(0, Count).SelectMany(index => new[] { (index, "begins"), (index, "ends") }));
    }
}
