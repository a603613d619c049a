using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class CancellableResolverTests : OathTest
{
    private readonly List<string> _calls = [];
    private Action<int> _resolve;
    private Action<Exception> _reject;
    private Action<Action> _onCancel;

    [Fact]
    public void Cancel_CallsTheCallbacksInOrderOnce_AndThenRejects()
    {
        Enter();
        var promise = Create();
        _onCancel(() => _calls.Add($"a {promise.IsCancelled} {promise.State} {promise.Cancel()}"));
        _onCancel(() => _calls.Add("b"));
        promise.IsCancelled.ShouldBeFalse();

        (promise.Cancel(), promise.Cancel()).ShouldBe((true, false));
        _calls.ShouldBe(["a True Pending False", "b"]);
        promise.Reason.ShouldBeOfType<OperationCanceledException>();
    }

    [Fact]
    public void Resolve_WithThePromiseItself_RejectsItWithACycle()
    {
        Enter();
        Action<object> resolve = null;
        var promise = new CancellablePromise<object>((fulfil, _, _) => { resolve = fulfil; });
        resolve(promise);

        ReasonOf(promise).ShouldBeOfType<PromiseCycleException>();
        promise.Cancel().ShouldBeFalse();
    }

    [Fact]
    public void Cancel_ThenResolveOrReject_ChangesAndReportsNothing()
    {
        Enter();
        using var log = new RejectionLog(Error);
        var promise = Create();
        promise.Cancel();
        _resolve(1);
        _reject(Error);

        ReasonOf(promise).ShouldBeOfType<OperationCanceledException>();
        promise.IsCancelled.ShouldBeTrue();
        log.Unhandled.ShouldBeEmpty();
    }

    [Theory]
    [InlineData(PromiseState.Fulfilled)]
    [InlineData(PromiseState.Rejected)]
    public void Cancel_OnceSettled_DoesNothing(PromiseState state)
    {
        Enter();
        var promise = Create();
        _onCancel(() => _calls.Add("early"));
        if (state == PromiseState.Rejected)
        {
            _reject(new OperationCanceledException());
        }

        _resolve(1);
        _reject(Error);

        (promise.State, promise.Cancel(), promise.IsCancelled).ShouldBe((state, false, false));
        _onCancel(() => _calls.Add("late"));
        _calls.ShouldBeEmpty();
    }

    [Fact]
    public void Cancel_CallbacksThrow_CallsAllAndThrowsEveryFailure()
    {
        Enter();
        var promise = Create();
        _onCancel(() => throw Error);
        _onCancel(() => _calls.Add("b"));
        _onCancel(() => throw OtherError);

        Should.Throw<AggregateException>(() => promise.Cancel()).InnerExceptions.ShouldBe([Error, OtherError]);
        _calls.ShouldBe(["b"]);
        promise.Reason.ShouldBeOfType<OperationCanceledException>();
    }

    [Fact]
    public void Cancel_EndsAnAwaitAFinallyAndATask()
    {
        Enter();
        var promise = Create();
        var awaiting = Promise.Try(async () => await promise);
        promise.Finally(() => _calls.Add("finally"));
        var task = promise.AsTask();
        promise.Cancel();

        ReasonOf(awaiting).ShouldBeOfType<OperationCanceledException>();
        _calls.ShouldBe(["finally"]);
        task.IsCanceled.ShouldBeTrue();
    }

    [Fact]
    public void OnCancel_AfterCancelling_CallsAtOnce_AndReportsAFailure()
    {
        Enter();
        using var log = new RejectionLog(Error);
        Create().Cancel();
        _onCancel(() => _calls.Add("late"));
        _calls.ShouldBe(["late"]);
        _onCancel(() => throw Error);

        Loop.RunUntilIdle();
        log.Unhandled.ShouldHaveSingleItem();
    }

    [Fact]
    public void OnCancel_AnAsyncCallbackFails_ItIsThrownIfAtOnceAndReportedIfLater()
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);
        var cleanup = Promise.WithResolvers();
        var promise = new CancellablePromise((_, _, onCancel) =>
        {
            onCancel(async () => await cleanup.Promise);
            onCancel(async () => await Promise.Reject(OtherError));
        });

        Should.Throw<AggregateException>(() => promise.Cancel()).InnerExceptions.ShouldBe([OtherError]);
        promise.IsCancelled.ShouldBeTrue();
        cleanup.Reject(Error);
        Loop.RunUntilIdle();
        log.Unhandled.ShouldHaveSingleItem().Reason.ShouldBeSameAs(Error);
    }

    [Fact]
    public void OnCancel_AnAsyncCallbackBesideAVoidOne_IsRefused()
    {
        Enter();
        var promise = new CancellablePromise((_, _, onCancel) =>
        {
            onCancel(_calls.Clear);
            onCancel(async () => await Task.Yield());
        });

        ReasonOf(promise).ShouldBeOfType<ArgumentException>().Message.ShouldContain("async void");
    }

    [Fact]
    public void Resolve_WithAHiddenPromise_DecidesButCanStillBeCancelled()
    {
        Enter();
        var inner = Promise.WithResolvers<int>();
        CancellablePromise<object> Following() => new((resolve, reject, _) =>
        {
            resolve(inner.Promise);
            resolve(2);
            reject(Error);
        });
        var (cancelled, kept) = (Following(), Following());

        cancelled.Cancel().ShouldBeTrue();
        inner.Resolve(1);
        ValueOf(kept).ShouldBe(1);
    }

    [Theory]
    [InlineData("pending", 0)]
    [InlineData("cancelled", 0)]
    [InlineData("resolved", 1)]
    public void AnAsyncResolverFails_ItIsReportedOnlyIfThePromiseHadSettled(string state, int reports)
    {
        Enter();
        using var log = new RejectionLog(Error);
        var step = Promise.WithResolvers();
        var promise = new CancellablePromise(async (resolve, _, _) =>
        {
            if (state == "resolved")
            {
                resolve();
            }

            await step.Promise;
        });
        promise.Catch(_ => { });
        _ = state == "cancelled" && promise.Cancel();
        step.Reject(Error);

        Loop.RunUntilIdle();
        log.Unhandled.Count.ShouldBe(reports);
    }

    [Fact]
    public void TheToken_CancelsThePromise_AndIsInTheReason()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var promise = Create(source.Token);
        _onCancel(() => _calls.Add("a"));
        source.Cancel();

        promise.IsCancelled.ShouldBeTrue();
        promise.Reason.ShouldBeOfType<OperationCanceledException>().CancellationToken.ShouldBe(source.Token);
        _calls.ShouldBe(["a"]);
    }

    [Fact]
    public void ATokenCancelledAlready_StartsNothing()
    {
        var token = new CancellationToken(true);
        ICancellable[] promises = [Create(token), new CancellablePromise(_ => Call(), token), new CancellablePromise<int>(_ => Call(), token)];
        Promise<int> Call() => Promise.Try(() => _calls.Add("work")).Then(() => 1);

        promises.ShouldAllBe(promise => promise.IsCancelled);
        _resolve.ShouldBeNull();
        _calls.ShouldBeEmpty();
    }

    [Fact]
    public void NullCallbacks_AreRefused()
    {
        Enter();
        Create();
        ShouldRefuse<ArgumentNullException>("work", () => new CancellablePromise<int>(null));
        ShouldRefuse<ArgumentNullException>("work", () => new CancellablePromise(null));
        ShouldRefuse<ArgumentNullException>("resolver", () => new CancellablePromise(resolver: null));
        ShouldRefuse<ArgumentNullException>("resolver", () => new CancellablePromise((Action<Action, Action<Exception>, Action<Action>>)null));
        Should.Throw<ArgumentNullException>(() => _onCancel(null));
        ReasonOf(new CancellablePromise((_, _, onCancel) => onCancel(null))).ShouldBeOfType<ArgumentNullException>();
    }

    private CancellablePromise<int> Create(CancellationToken token = default) =>
        new((resolve, reject, onCancel) => { (_resolve, _reject, _onCancel) = (resolve, reject, onCancel); }, token);
}
