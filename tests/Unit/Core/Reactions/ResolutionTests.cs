using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace Promises.Tests;

/// <summary>Whatever a callback returns is waited for, to any depth and whatever its static type.</summary>
[SuppressMessage("Usage", "xUnit1030", Justification = "What ConfigureAwait returns is the subject.")]
public class ResolutionTests : LoopTest
{
    private static readonly Dictionary<string, Func<Task<int>, object>> s_kinds = new()
    {
        ["task"] = task => task,
        ["value task"] = task => new ValueTask<int>(task),
        ["valueless value task"] = task => new ValueTask(task),
        ["configured task"] = task => task.ConfigureAwait(false),
        ["configured valueless task"] = task => ((Task)task).ConfigureAwait(true),
        ["configured value task"] = task => new ValueTask<int>(task).ConfigureAwait(true),
        ["configured valueless value task"] = task => new ValueTask(task).ConfigureAwait(false),
        ["task of a task"] = Task.FromResult,
        ["task of a configured task"] = task => Task.FromResult(task.ConfigureAwait(false)),
        ["thenable of a task"] = Thenable.Of,
        ["promise of a task"] = task => Promise.Resolve<Task>(task),
        ["struct thenable"] = task => new StructThenable(task),
    };

    private readonly IOException _error = new("boom");

    public static TheoryData<string> Kinds => [.. s_kinds.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AnyKind_ThroughEveryDoor_IsWaitedForAndItsFailureIsSeen(string kind)
    {
        Enter();
        var work = new TaskCompletionSource<int>();
        object Make() => s_kinds[kind](work.Task);
        var deferred = Promise.WithResolvers<object>();
        deferred.Resolve(Make());
        Promise[] waiting =
        [
            deferred.Promise,
            Promise.Cast(Make()),
            Promise.Try(Make),
            Promise.Resolve().Then(Make),
            Promise.Resolve().Finally(Make),
            new Promise((Action _, Action<Exception> _) => Make()),
            Returning(Make),
        ];

        Loop.RunUntilIdle();
        waiting.ShouldAllBe(promise => promise.State == PromiseState.Pending);
        work.SetException(_error);
        Promise.AllSettled(waiting).Get(Threads.Patience).ShouldAllBe(outcome => outcome.Reason == _error);
        ReasonOf(Promise.Cast(Make())).ShouldBeSameAs(_error);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AnyKind_TypedAsObject_GivesTheInnermostValue(string kind)
    {
        Enter();
        var value = ValueOf(Promise.Cast(s_kinds[kind](Task.FromResult(7))));
        value.ShouldBe(7);
    }

    [Fact]
    public void ConfiguredTask_KeepsItsStaticTypeAndIsWaitedFor()
    {
        Enter();
        var work = new TaskCompletionSource<int>();
        Promise<ConfiguredTaskAwaitable<int>> result = Promise.Resolve().Then(() => work.Task.ConfigureAwait(false));
        StateOf(result).ShouldBe(PromiseState.Pending);
        work.SetResult(7);
        result.Get(Threads.Patience).ShouldBe(work.Task.ConfigureAwait(false));
    }

    [Fact]
    public void ConfiguredValueTask_OfAPooledSource_CanStillBeAwaitedAsTheValue() => PromiseLoop.Run(async () =>
    {
        var channel = Channel.CreateUnbounded<int>(new() { SingleReader = true });
        var read = Promise.Resolve(channel.Reader.ReadAsync().ConfigureAwait(false));
        channel.Writer.TryWrite(7);

        (await await read, await await read.Then(same => same), await Promise.Cast(read)).ShouldBe((7, 7, 7));
    });

    [Fact]
    public void ValueTask_ThatIsSpent_Rejects()
    {
        Enter();
        var channel = Channel.CreateUnbounded<int>(new() { SingleReader = true });
        var spent = channel.Reader.ReadAsync();
        channel.Writer.TryWrite(7);
        ValueOf(spent.ToPromise()).ShouldBe(7);

        ReasonOf(Promise.Cast(spent)).ShouldBeOfType<InvalidOperationException>();
        ReasonOf(Promise.Resolve().Then(() => (object)spent.ConfigureAwait(false))).ShouldBeOfType<InvalidOperationException>();
    }

    [Fact]
    public void ConfiguredTask_KeepsEveryFaultUnlessTheyAreSuppressed()
    {
        Enter();
        var both = Task.WhenAll(Task.FromException(_error), Task.FromException(new FormatException()));
        ReasonOf(Promise.Cast(both.ConfigureAwait(false))).ShouldBeOfType<AggregateException>().InnerExceptions.Count.ShouldBe(2);
        StateOf(Promise.Cast(both.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing))).ShouldBe(PromiseState.Fulfilled);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void PlainTask_WithAHiddenResult_HasNoResultAsWithAwait(bool isFinished)
    {
        Enter();
        var work = new TaskCompletionSource();
        var typed = Task.WhenAny(work.Task, new TaskCompletionSource().Task);
        Task quiet = typed;
        if (isFinished)
        {
            work.SetException(_error);
        }

        Promise[] plain =
        [
            quiet.ToPromise(),
            Promise.Resolve(quiet),
            Promise.Resolve<Task>(quiet),
            Promise.Try(() => quiet),
            Promise.Resolve().Then(() => quiet),
            Promise.Resolve().Then(() => new ValueTask(quiet)),
            Promise.Resolve().Then(() => quiet.ConfigureAwait(false)),
            Promise.Resolve().Then(() => Task.FromResult(quiet)),
            Promise.Resolve().Finally(() => quiet),
            Promise.Resolve().Finally(() => Task.FromResult(quiet)),
            Promise.Reject(_error).Catch(_ => quiet.ConfigureAwait(false)),
            Promise.Reject(_error).Then(() => { }, _ => quiet),
        ];
        var nested = Promise.Resolve().Then(() => typed);
        Loop.RunUntilIdle();
        work.TrySetException(_error);

        Promise.AllSettled(plain).Get(Threads.Patience).ShouldAllBe(outcome => outcome.IsFulfilled);
        ReasonOf(nested).ShouldBeSameAs(_error);
    }

    [Fact]
    public void PlainTask_ThatHoldsAPromise_IsUnwrappedForACallbackButNotByToPromise()
    {
        Enter();
        Task holder = Task.FromResult(Promise.Reject(_error));
        StateOf(holder.ToPromise()).ShouldBe(PromiseState.Fulfilled);
        ReasonOf(Promise.Resolve().Then(() => holder)).ShouldBeSameAs(_error);
    }

    [Fact]
    public void NullableStructThenable_IsWaitedForUnlessNull()
    {
        Enter();
        ReasonOf(Promise.Resolve().Then(() => (StructThenable?)new StructThenable(Task.FromException<int>(_error)))).ShouldBeSameAs(_error);
        ValueOf(Promise.Resolve().Then(() => (StructThenable?)null)).ShouldBeNull();
    }

    [Fact]
    public void AsyncCallback_ReturnsATaskThatFails_FinallyDoneAndOnIdleSeeIt()
    {
        Enter();
        async Task<Task> Nested()
        {
            await Task.Yield();
            return Task.FromException(_error);
        }

        ReasonOf(Promise.Resolve().Finally(Nested)).ShouldBeSameAs(_error);
        Promise.Resolve().Done(Nested);
        Should.Throw<IOException>(() => Loop.RunUntilIdle());
        Loop.OnIdle(Nested);
        Should.Throw<IOException>(() => Loop.RunUntilIdle());
    }

    [Fact]
    public void Ring_ThroughANestedTypeATaskOrFinally_Rejects()
    {
        Enter();
        Promise nested = null, throughTask = null, cleanUp = null, hidden = null;
        nested = Promise.Resolve().Then(async () =>
        {
            await Task.Yield();
            return nested;
        });
        throughTask = Promise.Resolve().Then(() => Task.FromResult(Task.FromResult(throughTask)));
        cleanUp = Promise.Resolve().Finally(() => cleanUp);
        hidden = Promise.Reject(_error).Catch(_ => (object)hidden);

        new[] { nested, throughTask, cleanUp, hidden }.Select(ReasonOf).ShouldAllBe(reason => reason is PromiseCycleException);
    }

    [Fact]
    public void Cast_OfPromisesNestedTenThousandDeep_Completes() => Threads.Run(() =>
    {
        static Promise Nest(int left) => left == 0 ? Promise.Resolve("core") : Promise.Resolve().Then(async () =>
        {
            await Task.Yield();
            return Nest(left - 1);
        });

        PromiseLoop.Run(() => Promise.Cast(Nest(10_000))).ShouldBe("core");
    });

    [Theory]
    [InlineData(32)]
    [InlineData(33)]
    [InlineData(34)]
    [InlineData(100)]
    public void GetAndRun_InsideNestedThenablesThatAnswerAtOnce_Complete(int depth) => Threads.Run(() =>
    {
        static int Innermost()
        {
            var outside = Promise.Resolve(Thenable.Of(1));
            return PromiseLoop.Run(() => Promise.All(outside, Promise.Resolve(Thenable.Of(2)))).Sum() + Promise.Resolve(Thenable.Of(4)).Get(Threads.Patience);
        }

        static object Nest(int left) => new Thenable<object>((resolve, _) => resolve(left == 0 ? Innermost() : Nest(left - 1)));

        Promise.Cast(Nest(depth)).Get(Threads.Patience).ShouldBe(7);
    });

    [Fact]
    public void Subclass_ThatIsAThenableOfAnotherType_HasItsOwnThenUsed()
    {
        Enter();
        ValueOf(Promise.Resolve<string>(new Named("own"))).ShouldBe("own");
        ValueOf(Promise.Resolve().Then(() => (IThenable<string>)new Named("own"))).ShouldBe("own");
        ValueOf(Promise.Cast(new Named("own"))).ShouldBe("own");
    }

    [Fact]
    public void AsTask_OfOneRejectionReadThousandsOfTimes_KeepsTheTraceShort()
    {
        Enter();
        var rejected = Promise.Try(Fail);
        for (var i = 0; i < 5000; i++)
        {
            Assert.Throws<IOException>(rejected.AsTask().GetAwaiter().GetResult);
        }

        _error.StackTrace.ShouldContain(nameof(Fail));
        _error.StackTrace.Split('\n').Length.ShouldBeLessThan(20);
    }

    private void Fail() => throw _error;

    private static async Promise<object> Returning(Func<object> make)
    {
        await Task.Yield();
        return make();
    }

    private readonly record struct StructThenable(Task<int> Task) : IThenable<int>
    {
        public void Then(Action<int> onFulfilled, Action<Exception> onRejected) => Task.ToPromise().Done(onFulfilled, onRejected);
    }

    private sealed class Named(string name) : Promise((resolve, _) => resolve()), IThenable<string>
    {
        public void Then(Action<string> onFulfilled, Action<Exception> onRejected) => onFulfilled(name);
    }
}
