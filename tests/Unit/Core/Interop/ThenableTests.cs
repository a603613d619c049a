namespace Promises.Tests;

public class ThenableTests : LoopTest
{
    private readonly IOException _error = new("boom");

    [Fact]
    public void Thenable_ConvertedTwiceAndAbandoned_GivesEachItsOwnAnswer()
    {
        Enter();
        var answers = new List<Deferred<int>>();
        var lazy = new Thenable<object>((resolve, _) =>
        {
            answers.Add(Promise.WithResolvers<int>());
            resolve(answers[^1].Promise);
        });
        Promise<object>[] converted = [Promise.Resolve(lazy), Promise.Resolve(lazy)];
        Array.ForEach(converted, promise => promise.MarkHandled());

        answers[0].Resolve(1);
        answers[1].Resolve(2);

        ValueOf(Promise.All(converted)).ShouldBe([1, 2]);
    }

    [Fact]
    public void Thenable_CallsBackTwiceOrThrowsAfterwards_OnlyTheFirstCallCounts() =>
        Promise.Resolve(new Thenable<int>((resolve, reject) =>
        {
            resolve(1);
            resolve(2);
            reject(_error);
            throw _error;
        })).Value.ShouldBe(1);

    [Fact]
    public void Thenable_ThrowsOrRejects_Rejects()
    {
        Enter();
        ReasonOf(Promise.Resolve(new Thenable<int>((_, _) => throw _error))).ShouldBeSameAs(_error);
        ReasonOf(Promise.Cast(Thenable.Failing<int>(_error))).ShouldBeSameAs(_error);
        ReasonOf(Promise.Resolve(Thenable.Failing<int>(null))).ShouldBeOfType<RejectionException>();
    }

    [Fact]
    public void Thenable_IsAStruct_IsFollowed()
    {
        Enter();
        ValueOf(Promise.Resolve().Then(() => new Seven())).ShouldBe(7);
        ValueOf(Promise.Cast(new Seven())).ShouldBe(7);
        ReasonOf(Promise.Resolve().Finally(() => new Seven(_error))).ShouldBeSameAs(_error);
    }

    [Fact]
    public void IsThenable_AgreesWithCast()
    {
        object[] followed = [Promise.Resolve(), Promise.Resolve(1), Thenable.Of(1), Task.CompletedTask, Task.FromResult(1), default(ValueTask), new ValueTask<int>(1)];
        object[] held = [null, 1, "a", new object(), new List<int>(), KeyValuePair.Create(1, 2), Promise.WithResolvers()];
        followed.ShouldAllBe(value => Promise.IsThenable(value));
        followed.Select(value => Promise.Cast(value).Value).ShouldBe([null, 1, 1, null, 1, null, 1]);
        held.ShouldAllBe(value => !Promise.IsThenable(value) && Promise.Cast(value).Value == value);
    }

    [Fact]
    public void Cast_NestedKinds_UnwrapsThemAll()
    {
        Enter();
        ValueOf(Promise.Cast(Task.FromResult(Thenable.Of(Promise.Resolve(new ValueTask<int>(4)))))).ShouldBe(4);
        ValueOf(Promise.Resolve(new ValueTask<object>(Promise.Resolve(5)))).ShouldBe(5);
        Promise.Cast(Promise.Resolve().AsTask()).Value.ShouldBeNull();
    }

    [Fact]
    public void Value_OfATypeThatIsAwaitable_IsWaitedForAndKept()
    {
        Enter();
        var task = new TaskCompletionSource();
        var nested = Promise.Resolve<IDisposable>(task.Task);
        StateOf(nested).ShouldBe(PromiseState.Pending);
        task.SetResult();
        ValueOf(nested).ShouldBeSameAs(task.Task);
        ReasonOf(Promise.Resolve().Finally(() => (ValueTask?)ValueTask.FromException(_error))).ShouldBeSameAs(_error);
    }

    [Fact]
    public void OurPromise_AsAThenable_CallsBackOnTheScheduler()
    {
        Enter();
        var seen = new List<object>();
        ((IThenable<int>)Promise.Resolve(1)).Then(x => seen.Add(x), seen.Add);
        ((IThenable)Promise.Resolve(2)).ThenUntyped(seen.Add, seen.Add);
        ((IThenable)Promise.Resolve()).ThenUntyped(seen.Add, seen.Add);
        ((IThenable)new Promise(d => d.Reject(_error))).ThenUntyped(seen.Add, seen.Add);
        seen.ShouldBeEmpty();
        Loop.RunUntilIdle();
        seen.ShouldBe([1, 2, null, _error]);
    }

    private readonly record struct Seven(Exception Failure = null) : IThenable<int>
    {
        public void Then(Action<int> onFulfilled, Action<Exception> onRejected) => onFulfilled(Failure is null ? 7 : throw Failure);
    }
}
