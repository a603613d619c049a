using System.Runtime.CompilerServices;

namespace Promises.Tests;

public class TaskTests : LoopTest
{
    private readonly IOException _error = new("boom");

    [Fact]
    public async Task Await_ARejection_ThrowsTheReasonItselfWithItsFirstStackTrace()
    {
        var rejected = Promise.Try(ThrowHere).Then(() => 1);
        for (var i = 0; i < 3; i++)
        {
            var thrown = await Assert.ThrowsAsync<IOException>(async () => await rejected);
            thrown.ShouldBeSameAs(_error);
            thrown.StackTrace.ShouldContain(nameof(ThrowHere));
        }
    }

    [Fact]
    public void ToPromise_OfAMethodThatWasCancelled_HasTheExceptionThatItThrew()
    {
        Enter();
        var cancelled = new OperationCanceledException("why");
        async Task Cancel() => await Task.FromException(cancelled);

        ReasonOf(Cancel().ToPromise()).ShouldBeSameAs(cancelled);
    }

    [Fact]
    public void Await_ARejectionThatWasRethrown_ShowsTheMethodsItPassed()
    {
        Enter();
        async Promise Middle() => await Promise.Try(ThrowHere);

        var trace = Assert.Throws<IOException>(Middle().Get).StackTrace;

        trace.ShouldContain(nameof(ThrowHere));
        trace.ShouldContain(nameof(Middle));
    }

    [Fact]
    public void Await_OneExceptionSharedByManyRejections_KeepsItsTraceShort()
    {
        Promise.Try(ThrowHere).Catch(_ => { }).Get(Threads.Patience);
        for (var i = 0; i < 2000; i++)
        {
            Assert.Throws<IOException>(() => Promise.Reject(_error).Get());
        }

        _error.StackTrace.ShouldContain(nameof(ThrowHere));
        _error.StackTrace.Split('\n').Length.ShouldBeLessThan(1000);
    }

    [Fact]
    public void Await_ASettledPromise_GoesStraightOn()
    {
        Enter();
        static async Promise<int> Sum() => await Promise.Resolve(1) + await Promise.Resolve(2);
        Sum().Value.ShouldBe(3);
    }

    [Fact]
    public void AsyncMethod_ThrowsBeforeOrAfterWaiting_Rejects()
    {
        Enter();
        async Promise Fail(Promise gate)
        {
            await gate;
            throw _error;
        }

        ReasonOf(Fail(Promise.Resolve())).ShouldBeSameAs(_error);
        ReasonOf(Fail(Promise.Resolve().Then(() => { }))).ShouldBeSameAs(_error);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AsyncMethod_AwaitsAPlainAwaiter_ResumesWhenItSays(bool flows)
    {
        var awaitable = new PlainAwaitable();
        async Promise Wait() => await awaitable;
        using AsyncFlowControl? suppressed = flows ? null : ExecutionContext.SuppressFlow();
        var method = Wait();
        method.State.ShouldBe(PromiseState.Pending);
        awaitable.Continuation();
        method.State.ShouldBe(PromiseState.Fulfilled);
    }

    [Fact]
    public void Builder_PromiseReadBeforeTheFirstWaitAsByADebugger_StillSettles()
    {
        Enter();
        var machine = new Machine { Builder = PromiseMethodBuilder.Create() };
        machine.Builder.SetStateMachine(machine);
        var early = machine.Builder.Task;
        var awaiter = Promise.Resolve().GetAwaiter();
        machine.Builder.AwaitUnsafeOnCompleted(ref awaiter, ref machine);
        StateOf(early).ShouldBe(PromiseState.Fulfilled);
    }

    [Fact]
    public async Task AsTask_EachOutcome_CompletesWithNoJobRun()
    {
        var token = new CancellationToken(canceled: true);
        var deferred = Promise.WithResolvers<int>();
        var pending = deferred.Promise.AsTask();
        pending.IsCompleted.ShouldBeFalse();
        deferred.Resolve(1);
        pending.IsCompletedSuccessfully.ShouldBeTrue();
        (await pending).ShouldBe(1);
        Promise.Reject(_error).AsTask().Exception.InnerExceptions.ShouldBe([_error]);
        var cancelled = Promise.Reject<int>(new OperationCanceledException(token)).AsTask();
        cancelled.IsCanceled.ShouldBeTrue();
        (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled)).CancellationToken.ShouldBe(token);
    }

    [Fact]
    public void ToPromise_FailedOrCancelledTask_KeepsEveryReason()
    {
        Enter();
        var (other, token) = (new FormatException(), new CancellationToken(canceled: true));
        ReasonOf(Task.FromException(_error).ToPromise()).ShouldBeSameAs(_error);
        ReasonOf(Task.WhenAll(Task.FromException(_error), Task.FromException(other)).ToPromise())
            .ShouldBeOfType<AggregateException>().InnerExceptions.ShouldBe([_error, other]);
        ReasonOf(Task.FromCanceled<int>(token).ToPromise()).ShouldBeAssignableTo<OperationCanceledException>().CancellationToken.ShouldBe(token);
    }

    [Fact]
    public void ToPromise_TaskCompletesInALoop_SettlesWithNoHopToThePool()
    {
        Enter();
        var task = new TaskCompletionSource<int>();
        var promise = task.Task.ToPromise();
        task.SetResult(1);
        promise.Value.ShouldBe(1);
    }

    [Fact]
    public void AFinishedValueTask_GivesItsValue_OrThatOfThePromiseInIt()
    {
        Enter();
        var start = Promise.Resolve(1);

        ValueOf(start.Then(x => new ValueTask<int>(x + 1))).ShouldBe(2);
        ValueOf(start.Then(_ => new ValueTask<object>(start))).ShouldBe(1);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ThrowHere() => throw _error;

    private sealed class PlainAwaitable : INotifyCompletion
    {
        public Action Continuation { get; private set; }

        public bool IsCompleted => Continuation is not null;

        public PlainAwaitable GetAwaiter() => this;

        public void GetResult() => IsCompleted.ShouldBeTrue();

        public void OnCompleted(Action continuation) => Continuation = continuation;
    }

    private sealed class Machine : IAsyncStateMachine
    {
        public PromiseMethodBuilder Builder;

        public void MoveNext() => Builder.SetResult();

        public void SetStateMachine(IAsyncStateMachine stateMachine) => Builder.SetStateMachine(stateMachine);
    }
}
