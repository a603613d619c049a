namespace Promises.Examples;

public class SchedulingExamples : Example
{
    [Fact]
    public void Run_BringsHandlersBackToItsThread()
    {
        // begin-snippet: loop-run
        int handlerThread = PromiseLoop.Run(() => Task.Run(() => 6 * 7).ToPromise()   // on the pool
            .Then(answer => Environment.CurrentManagedThreadId));                     // on this thread
        // end-snippet

        handlerThread.ShouldBe(Environment.CurrentManagedThreadId);
    }

    [Fact]
    public async Task RunAsync_NeedsNoLock()
    {
        // begin-snippet: loop-run-async
        var sum = 0;
        await PromiseLoop.RunAsync(() => Promise.All(Enumerable.Range(1, 100).Select(n =>
            Task.Run(() => n * n).ToPromise().Then(square => { sum += square; }))));   // needs no lock
        // end-snippet

        sum.ShouldBe(338_350);
    }

    [Fact]
    public void Loop_RunsNothingUntilDrained()
    {
        var log = new List<string>();

        // begin-snippet: loop-by-hand
        using var loop = new PromiseLoop();
        using (loop.Enter())
        {
            _ = Promise.Resolve().Then(() => log.Add("a1")).Then(() => log.Add("a2"));
            _ = Promise.Resolve().Then(() => log.Add("b1"));
        }

        log.Add("drain");
        int jobs = loop.RunUntilIdle();   // 3, and the log is drain, a1, b1, a2
        // end-snippet

        jobs.ShouldBe(3);
        log.ShouldBe(["drain", "a1", "b1", "a2"]);
    }

    [Fact]
    public void Enter_MovesOneHandlerToThePool() => PromiseLoop.Run(async () =>
    {
        var loop = PromiseScheduler.Current;
        var file = Promise.Resolve("a,b");
        static PromiseScheduler Parse(string text) => text == "a,b" ? PromiseScheduler.Current : null;

        // begin-snippet: scheduler-enter
        Promise<T> OnPool<T>(Promise<string> text, Func<string, T> work)
        {
            using (PromiseScheduler.ThreadPool.Enter())
            {
                return text.Then(work);
            }
        }

        var parsed = await OnPool(file, Parse);   // Parse runs on the pool, and the await comes back here
        // end-snippet

        parsed.ShouldBe(PromiseScheduler.ThreadPool);
        PromiseScheduler.Current.ShouldBe(loop);
    });

    [Fact]
    public void OnIdle_RunsAfterEveryJobAndCountsAsOne()
    {
        var log = new List<string>();
        using var loop = new PromiseLoop();
        using var scope = loop.Enter();

        // begin-snippet: scheduler-on-idle
        PromiseScheduler.Current.OnIdle(() => log.Add("flush"));
        _ = Promise.Resolve().Then(() => log.Add("one")).Then(() => log.Add("two"));
        // Once the queue has run, the log is one, two, flush.
        // end-snippet

        loop.RunUntilIdle().ShouldBe(3);
        log.ShouldBe(["one", "two", "flush"]);
    }

    [Fact]
    public void Get_RunsTheLoopButNotInsideAJob()
    {
        using var loop = new PromiseLoop();
        using var scope = loop.Enter();
        Promise.Resolve(1).Then(x => x + 1).Get().ShouldBe(2);
#pragma warning disable PROM003 // Shows the mistake
        Should.Throw<InvalidOperationException>(() => Promise.Resolve().Then(() => Promise.WithResolvers().Promise.Get()).Get());
#pragma warning restore PROM003
    }
}
