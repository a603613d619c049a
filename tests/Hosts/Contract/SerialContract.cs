using Promises.Compliance;
using Promises.Compliance.Contract;

namespace Promises.Hosts;

/// <summary>What holds on every host that has a queue: Promises/A+, the order of a loop, and whole batches.</summary>
public abstract partial class SerialContract : SchedulerContract
{
    private static readonly AsyncLocal<string> s_user = new();

    /// <summary>A list with no lock, as a host with one queue needs none.</summary>
    protected List<string> Log { get; } = [];

    [Fact]
    public Task Chains_OnSettledPromises_TakeTurns() => Run(async () =>
    {
        var a = Promise.Resolve().Then(() => Log.Add("a1")).Then(() => Log.Add("a2")).Then(() => Log.Add("a3"));
        var b = Promise.Resolve().Then(() => Log.Add("b1")).Then(() => Log.Add("b2"));
        Log.Add("attached");

        await Promise.All(a, b);
        Log.ShouldBe(["attached", "a1", "b1", "a2", "b2", "a3"]);
    });

    // tests/Differential holds a loop to the order of V8. The longer run takes several turns of the host.
    [Theory]
    [InlineData(3)]
    [InlineData(700)]
    public Task HandlersAndAwaits_Mixed_RunInTheOrderOfALoop(int rounds) => Run(async () =>
    {
        var inALoop = new List<string>();
        using (var loop = new PromiseLoop())
        {
            using (loop.Enter())
            {
                _ = Mixture(inALoop, rounds);
            }

            loop.RunUntilIdle();
        }

        await Mixture(Log, rounds);
        Log.Count.ShouldBe((4 * rounds) + 4);
        Log.ShouldBe(inALoop);
    });

    [Fact]
    public Task OnIdle_AskedForFirst_RunsAfterEveryJob() => Run(async () =>
    {
        async Promise Method()
        {
            await Later();
            await Later();
            Log.Add("method");
        }

        var idle = Idle().Then(() => Log.Add("idle"));
        _ = Later().Then(() => Log.Add("handler"));
        _ = Method();

        await idle;
        Log.ShouldBe(["handler", "method", "idle"]);
    });

    [Fact]
    public Task Current_WhateverAMethodAwaits_IsOneScheduler() => Run(() => Async(async () =>
    {
        var home = PromiseScheduler.Current;
        void ShouldBeHome() => (PromiseScheduler.Current == home, IsOnHost).ShouldBe((true, true));

        await Later();
        ShouldBeHome();
        await Task.Yield();
        ShouldBeHome();
        await Task.Delay(1);
        ShouldBeHome();
        await Task.Delay(1).ToPromise().Then(ShouldBeHome);
        ShouldBeHome();
    }));

    [Fact]
    public Task AsyncMethod_ConfigureAwaitFalse_ResumesWithNoContext() => Run(async () =>
    {
        static async Promise<SynchronizationContext?> ContextAfter(Task task)
        {
            await task.ConfigureAwait(false);
            return SynchronizationContext.Current;
        }

        var gate = NewGate();
        var context = ContextAfter(gate.Task);
        gate.SetResult(true);

        (await context).ShouldBeNull();
        IsOnHost.ShouldBeTrue();
    });

    [Fact]
    public Task AsyncLocal_FlowsFromThenAndAwait_AndNotBetweenJobs() => Run(async () =>
    {
        async Promise Method()
        {
            s_user.Value = "bob";
            await Later();
            Log.Add($"method {s_user.Value}");
        }

        var first = Promise.Resolve().Then(() => { s_user.Value = "eve"; });
        var second = Promise.Resolve().Then(() => Log.Add($"second {s_user.Value ?? "nobody"}"));
        s_user.Value = "ann";
        var third = Promise.Resolve().Then(() => Log.Add($"third {s_user.Value}"));

        await Promise.All(first, second, third, Method());
        Log.ShouldBe(["second nobody", "third ann", "method bob"]);
        s_user.Value.ShouldBe("ann");
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task EndlessChain_LetsTheHostRunItsOwnWork(bool awaits) => Run(async () =>
    {
        var steps = 0;
        var isStopped = false;
        var chain = Endless(awaits, () =>
        {
            steps++;
            return !isStopped;
        });

        while (steps < 5_000)
        {
            await Task.Delay(1);
        }

        chain.State.ShouldBe(PromiseState.Pending);
        isStopped = true;
        await chain;
    });

    // Mono and the browser do not say when their stacks are nearly full.
    [Fact]
    public Task Nesting_TwentyThousandDeep_DoesNotOverflowTheStack() => Run(async () =>
    {
        const int Depth = 20_000;
        static object Thenables(int depth) => depth == 0 ? "end" : new Thenable<object>((resolve, _) => resolve(Thenables(depth - 1)));

        var innermost = Promise.WithResolvers();
        var wrapped = Enumerable.Range(0, Depth).Aggregate(innermost.Promise, (inner, _) => Promise.Race(Promise.All(inner)));
        innermost.Resolve();

        await wrapped;
        (await Later().Then(() => Thenables(Depth))).ShouldBe("end");
    });

    [Fact]
    public Task Get_OnTheHost_RunsTheJobsThatItWaitsFor() => Run(() =>
    {
        async Promise<bool> Method()
        {
            await Later();
            return IsOnHost;
        }

        Promise.Resolve(1).Then(x => x + 1).Get(Patience).ShouldBe(2);
        Method().Get(Patience).ShouldBeTrue();
        return Task.CompletedTask;
    });

    [Fact]
    public Task Get_InAHandler_Throws() => Run(async () =>
        await Later().Then(() => { Should.Throw<InvalidOperationException>(() => Later().Get(Patience)); }));

    /// <summary>A promise that is pending now, and is fulfilled by the next job.</summary>
    protected static Promise Later() => Promise.Resolve().Then(() => { });

    protected static Promise Idle()
    {
        var idle = Promise.WithResolvers();
        PromiseScheduler.Current.OnIdle(() => idle.Resolve());
        return idle.Promise;
    }

    /// <summary>Makes a lambda an <c>async Promise</c> method, where it would be an <c>async Task</c> one.</summary>
    protected static Task Async(Func<Promise> method) => method().AsTask();

    /// <summary>A task whose awaiters each come back through the host, as they do after I/O.</summary>
    protected static TaskCompletionSource<bool> NewGate() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Keeps the queue from ever being empty, with handlers or with awaits.</summary>
    protected static Promise Endless(bool awaits, Func<bool> goesOn)
    {
        Promise Chain() => goesOn() ? Promise.Resolve().Then(Chain) : Promise.Resolve();
        async Promise Method()
        {
            while (goesOn())
            {
                await Later();
            }
        }

        return awaits ? Method() : Chain();
    }

    private static Promise Mixture(List<string> log, int rounds)
    {
        async Promise Awaiting(string name, Func<Promise> step)
        {
            for (var round = 0; round < rounds; round++)
            {
                await step();
                log.Add($"{name} {round}");
            }
        }

        Promise Chained(string name, Func<Promise> step) => Enumerable.Range(0, rounds)
            .Aggregate(Promise.Resolve(), (chain, round) => chain.Then(step).Then(() => log.Add($"{name} {round}")));

        var shared = Later();
        return Promise.All(
            Awaiting("await", Later),
            Chained("then", Promise.Resolve),
            shared.Then(() => log.Add("shared 1")),
            Awaiting("nested", async () => await Promise.Race(Later().Then(Later), Later())),
            Chained("thenable", () => Promise.Resolve().Then(() => new Thenable<int>((resolve, _) => resolve(1)))),
            Promise.Reject(new IOException()).Finally(() => log.Add("finally")).Catch(_ => log.Add("catch")),
            shared.Then(() => log.Add("shared 2")));
    }
}
