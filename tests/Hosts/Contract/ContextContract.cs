namespace Promises.Hosts;

/// <summary>What holds on a host that has a <see cref="SynchronizationContext"/> of its own, and calls a program from its events.</summary>
public abstract class ContextContract : SerialContract
{
    [Fact]
    public Task Handlers_AttachedInSeveralEvents_RunInTheOrderOfThen() => Run(async () =>
    {
        var source = Promise.WithResolvers();
        var schedulers = new HashSet<PromiseScheduler> { PromiseScheduler.Current };
        foreach (var name in new[] { "1", "2", "3", "4" })
        {
            await InEvent(() =>
            {
                schedulers.Add(PromiseScheduler.Current);
                source.Promise.Then(() => Log.Add(name));
            });
        }

        await InEvent(() => source.Resolve());
        await source.Promise.Then(() => Log.Add("5"));
        Log.ShouldBe(["1", "2", "3", "4", "5"]);
        schedulers.Count.ShouldBe(1);
    });

    [Fact]
    public Task Handlers_TheSecondEventResolvesFromAHandler_RunInTheOrderOfThen() => Run(async () =>
    {
        var source = Promise.WithResolvers();
        var handled = new List<Promise>();
        await InEvent(() => handled.Add(source.Promise.Then(() => Log.Add("A"))));
        await InEvent(() =>
        {
            handled.Add(source.Promise.Then(() => Log.Add("B")));
            Promise.Resolve().Then(() => source.Resolve());
        });

        await Promise.All(handled);
        Log.ShouldBe(["A", "B"]);
    });

    [Fact]
    public Task Loader_MethodsFromSeveralEventsAwaitOnePromise_IsOneBatch() => Run(async () =>
    {
        var (loader, signedIn, values) = (NewLoader(), Promise.WithResolvers(), new List<Promise<int>>());
        async Promise<int> Method(int key)
        {
            await signedIn.Promise;
            await Later();
            return await loader.Load(key);
        }

        await InEvent(() => values.Add(Method(1)));
        await InEvent(() => values.Add(signedIn.Promise.Then(() => loader.Load(2))));
        await InEvent(() => values.Add(Method(3)));
        signedIn.Resolve();

        (await Promise.All(values)).ShouldBe([10, 20, 30]);
        Log.ShouldBe(["1 2 3"]);
    });

    // Frameworks and programs cast the current context to the host's type.
    [Fact]
    public Task Jobs_RunUnderAContextOfTheHostsOwnType() => Run(() => Async(async () =>
    {
        var type = SynchronizationContext.Current!.GetType();

        await Later().Then(() => { SynchronizationContext.Current.ShouldBeOfType(type); });
        SynchronizationContext.Current.ShouldBeOfType(type);
        await Task.Yield();
        SynchronizationContext.Current.ShouldBeOfType(type);
    }));

    [Fact]
    public Task Get_OnAWorkerThatEnteredTheHost_WaitsForTheHostToRunTheHandler() => Run(async () =>
    {
        var context = SynchronizationContext.Current!;
        var (worker, handler) = await OnAWorker(() =>
        {
            using var scope = PromiseScheduler.For(context).Enter();
            return (Thread.CurrentThread, Promise.Resolve().Then(() => (Thread.CurrentThread, IsOnHost)).Get(Patience));
        });

        handler.CurrentThread.ShouldNotBeSameAs(worker);
        handler.IsOnHost.ShouldBeTrue();
    });

    [Fact]
    public Task Get_OnAWorkerWhileTheHostIsBusy_RunsNoneOfItsJobs() => Run(async () =>
    {
        var context = SynchronizationContext.Current!;
        var own = Promise.Resolve().Then(() => Log.Add($"the host's {IsOnHost}"));
        var attached = OnAWorker(() =>
        {
            using var scope = PromiseScheduler.For(context).Enter();
            var handled = Promise.Resolve().Then(() => Log.Add($"the worker's {IsOnHost}"));
            Should.Throw<TimeoutException>(() => handled.Get(TimeSpan.FromMilliseconds(1)));
            return handled.AsTask();
        });

        attached.Wait(Patience).ShouldBeTrue();
        Log.ShouldBeEmpty();
        await own;
        await await attached;
        Log.ShouldBe(["the host's True", "the worker's True"]);
    });

    // The usual way to get back from a worker: the program keeps a context, and the library first meets it there.
    [Fact]
    public Task For_AContextFirstSeenOnAWorker_LeadsToTheHostAndLeavesTheWorkerAlone() => Run(async () =>
    {
        SynchronizationContext? context = null;
        await InEvent(() => context = SynchronizationContext.Current);

        var (handled, afterwards) = await OnAWorker(() =>
        {
            Promise<bool> isOnHost;
            using (PromiseScheduler.For(context!).Enter())
            {
                isOnHost = Promise.Resolve().Then(() => Later().Then(() => IsOnHost));
            }

            return (isOnHost, PromiseScheduler.Current);
        });

        (await handled).ShouldBeTrue();
        afterwards.ShouldBeSameAs(PromiseScheduler.ThreadPool);
    });

    [Fact]
    public Task SwitchTo_AContextFirstSeenOnAWorker_ComesToTheHostsOneScheduler() => Run(async () =>
    {
        var home = PromiseScheduler.Current;
        SynchronizationContext? context = null;
        await InEvent(() => context = SynchronizationContext.Current);

        await PromiseScheduler.ThreadPool.SwitchTo();
        await PromiseScheduler.For(context!).SwitchTo();
        IsOnHost.ShouldBeTrue();
        PromiseScheduler.Current.ShouldBeSameAs(home);
    });

    [Fact]
    public Task Loop_DrainedInAnEvent_KeepsItsJobsAndGivesTheContextBack() => Run(async () =>
    {
        var (home, context) = (PromiseScheduler.Current, SynchronizationContext.Current);
        var own = Promise.Resolve().Then(() => Log.Add("host"));
        using var loop = new PromiseLoop();
        using (loop.Enter())
        {
            _ = Async(async () =>
            {
                await Task.Yield();
                Log.Add($"loop {PromiseScheduler.Current == loop}");
            });
        }

        loop.RunUntilIdle();
        SynchronizationContext.Current.ShouldBeSameAs(context);
        PromiseScheduler.Current.ShouldBeSameAs(home);
        await own;
        Log.ShouldBe(["loop True", "host"]);
    });

    /// <summary>Has the host call <paramref name="handler"/> later, as it does for a click or a frame.</summary>
    protected abstract void Raise(Action handler);

    protected static Task<T> OnAWorker<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    protected Task InEvent(Action handler)
    {
        var called = NewGate();
        Raise(() =>
        {
            handler();
            called.SetResult(true);
        });
        return called.Task;
    }
}
