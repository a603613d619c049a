using System.Runtime.ExceptionServices;
using Promises.Combinators;

namespace Promises.Tests;

/// <summary>The failures that end the process. The runtime's last-chance handler takes them here, and no other exception.</summary>
public class ThrownOnThePoolTests
{
    static ThrownOnThePoolTests() => ExceptionHandling.SetUnhandledExceptionHandler(error =>
        error is FatalException fatal && fatal.WasOnThePool.TrySetResult(Thread.CurrentThread.IsThreadPoolThread));

    [Fact]
    public Task Done_OnThePool_IsUnhandled() => ShouldBeUnhandled(fatal =>
    {
        using (PromiseScheduler.ThreadPool.Enter())
        {
            Promise.Resolve().Done(() => throw fatal);
        }
    });

    [Fact]
    public Task Done_OnATaskScheduler_IsNotSwallowedByItsTask() => ShouldBeUnhandled(fatal => Task.Factory.StartNew(
        () => Promise.Reject(fatal).Done(),
        CancellationToken.None,
        TaskCreationOptions.None,
        new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler));

    [Fact]
    public Task Done_OnAContextThatRefusesPosts_IsUnhandled() => ShouldBeUnhandled(fatal =>
    {
        using (PromiseScheduler.For(new ClosedContext()).Enter())
        {
            Promise.Reject(fatal).Done();
        }
    });

    [Fact]
    public Task Done_OnADisposedLoop_IsUnhandled() => ShouldBeUnhandled(fatal =>
    {
        using var loop = new PromiseLoop();
        using (loop.Enter())
        {
            Promise.Reject(fatal).Done();
        }
    });

    [Fact]
    public Task Done_AfterARunThatSucceeded_IsUnhandled() => ShouldBeUnhandled(fatal =>
    {
        var late = Promise.WithResolvers();
        PromiseLoop.Run(() => Promise.Try(() => late.Promise.Done()));
        late.Reject(fatal);
    });

    [Fact]
    public void Done_AfterARunThatFailed_IsReportedInstead()
    {
        var (late, fatal) = (Promise.WithResolvers(), new FatalException());
        using var log = new RejectionLog(fatal);
        Should.Throw<IOException>(() => PromiseLoop.Run(() => Promise.Try(() => late.Promise.Done()).Then(() => throw new IOException())));

        late.Reject(fatal);

        SpinWait.SpinUntil(() => !log.Unhandled.IsEmpty || fatal.WasOnThePool.Task.IsCompleted, Threads.Patience);
        log.Unhandled.Count.ShouldBe(1);
    }

    [Theory]
    [InlineData("idle callback")]
    [InlineData("batch function")]
    [InlineData("entry")]
    [InlineData("switch")]
    public void LeftoverWork_OfARunAsyncThatFailed_IsReportedByWhateverWayItReachesThePool(string way)
    {
        var (late, fatal) = (Promise.WithResolvers(), new FatalException());
        using var log = new RejectionLog(fatal);
        void Fail() => Promise.Reject(fatal).Done();
        async Promise Leftover()
        {
            await late.Promise;
            switch (way)
            {
                case "idle callback":
                    PromiseScheduler.Current.OnIdle(() => throw fatal);
                    break;
                case "batch function":
                    await new DataLoader<int, int>(keys =>
                    {
                        Fail();
                        return Promise.Resolve(keys);
                    }).Load(1);
                    break;
                case "entry":
                    using (PromiseScheduler.Current.Enter())
                    {
                        Fail();
                    }

                    break;
                default:
                    await PromiseScheduler.Current.SwitchTo();
                    Fail();
                    break;
            }
        }

        Should.Throw<IOException>(() => PromiseLoop.RunAsync(() => Promise.Race(Leftover(), Promise.Reject(new IOException()))).Get(Threads.Patience));

        late.Resolve();

        SpinWait.SpinUntil(() => !log.Unhandled.IsEmpty || fatal.WasOnThePool.Task.IsCompleted, Threads.Patience);
        log.Unhandled.Count.ShouldBe(1);
    }

    [Fact]
    public Task OnIdle_ThrowsOnThePool_IsUnhandled() => ShouldBeUnhandled(fatal => PromiseScheduler.ThreadPool.OnIdle(() => throw fatal));

    private static async Task ShouldBeUnhandled(Action<Exception> fail)
    {
        var fatal = new FatalException();
        fail(fatal);
        (await fatal.WasOnThePool.Task.WaitAsync(Threads.Patience)).ShouldBeTrue();
    }

    private sealed class FatalException : Exception
    {
        public TaskCompletionSource<bool> WasOnThePool { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    private sealed class ClosedContext : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object state) => throw new ObjectDisposedException(nameof(ClosedContext));
    }
}
