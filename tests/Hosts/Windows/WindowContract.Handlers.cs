namespace Promises.Hosts;

// Modal windows that a handler opens. The thread's other jobs go on inside them, as they do after an await.
public abstract partial class WindowContract<TThread>
{
    [Theory]
    [InlineData(Modal.Dialog)]
    [InlineData(Modal.MessageBox)]
    public Task Modal_OpenedByCatch_LetsAnotherChainGoOn(Modal modal) => Run(async () =>
    {
        var reply = Promise.WithResolvers();
        var other = reply.Promise.Then(() => Log.Add("other 1")).Then(Load).Then(() => Log.Add("other 2")).AsTask();

        await Load().Then(() => Promise.Reject(new IOException())).Catch(_ =>
        {
            Log.Add("opened");
            Raise(() => reply.Resolve());
            Show(modal, other);
            Log.Add("closed");
        });

        Log.ShouldBe(["opened", "other 1", "other 2", "closed"]);
    });

    [Theory]
    [InlineData(Modal.Dialog)]
    [InlineData(Modal.MessageBox)]
    public Task Modal_OpenedByThenToShowProgress_IsClosedByItsOwnDone(Modal modal) => Run(async () =>
    {
        await Load().Then(() =>
        {
            var loaded = NewGate();
            Load().Done(() =>
            {
                Log.Add("loaded");
                loaded.SetResult(true);
            });
            Show(modal, loaded.Task);
            Log.Add("closed");
        });

        Log.ShouldBe(["loaded", "closed"]);
    });

    [Theory]
    [InlineData(Modal.Dialog)]
    [InlineData(Modal.MessageBox)]
    public Task Modal_OpenedByAHandler_DoesNotTimeOutWorkThatEndsInTime(Modal modal) => Run(async () =>
    {
        var clock = new FrameClock();
        var limit = TimeSpan.FromSeconds(2);
        var workTime = TimeSpan.FromMilliseconds(400);
        var result = Oath.Timeout(token => Oath.Delay(workTime, clock, token).Then(() => "value"), limit, clock);
        async Task StayOpenPastTheLimit()
        {
            await InEvent(() => clock.Tick(workTime));
            await Idle();
            await InEvent(() => clock.Tick(limit));
        }

        await Later().Then(() => Show(modal, StayOpenPastTheLimit()));
        (await result).ShouldBe("value");
    });

    [Theory]
    [InlineData(Modal.Dialog)]
    [InlineData(Modal.MessageBox)]
    public Task Modal_OpenedByEachStepOfSequence_RunsJobsInEach(Modal modal) => Run(async () =>
    {
        await Oath.Sequence(() => LoadBehind(modal, 1), () => LoadBehind(modal, 2), () => LoadBehind(modal, 3));
        Log.ShouldBe(["loaded 1", "closed 1", "loaded 2", "closed 2", "loaded 3", "closed 3"]);
    });

    [Theory]
    [InlineData(Modal.Dialog)]
    [InlineData(Modal.MessageBox)]
    public Task Modal_OpenedByEachItemOfMapLimit_RunsJobsInEach(Modal modal) => Run(async () =>
    {
        int[] items = [1, 2, 3];

        var results = await Oath.MapLimit(items, 1, (item, _) => LoadBehind(modal, item).Then(() => 10 * item));
        results.ShouldBe([10, 20, 30]);
        Log.ShouldBe(["loaded 1", "closed 1", "loaded 2", "closed 2", "loaded 3", "closed 3"]);
    });

    // 2.2.6 orders the calls of a promise's handlers, and says nothing of their returns.
    [Theory]
    [InlineData(Modal.Dialog)]
    [InlineData(Modal.MessageBox)]
    public Task Modal_OpenedByAHandler_StartsTheLaterHandlersInOrder(Modal modal) => Run(async () =>
    {
        var source = Promise.WithResolvers();
        var closed = NewGate();
        var first = source.Promise.Then(() =>
        {
            Log.Add("first");
            Promise.Resolve().Then(() => Log.Add("queued by the first")).Done(() => closed.SetResult(true));
            Show(modal, closed.Task);
            Log.Add("closed");
        });
        _ = source.Promise.Then(() => Log.Add("second"));
        _ = source.Promise.Then(() => Log.Add("third"));
        source.Resolve();

        await first.Then(() => Log.Add("after the first"));
        Log.ShouldBe(["first", "second", "third", "queued by the first", "closed", "after the first"]);
    });

    [Fact]
    public Task Dialog_OpenedByAHandler_SendsTheBatchesThatStartInIt() => Run(async () =>
    {
        var loader = NewLoader();

        await Later().Then(() => ShowDialog(Promise.All(loader.Load(1), Later().Then(() => loader.Load(2))).AsTask()));
        Log.ShouldBe(["1 2"]);
    });

    [Fact]
    public Task Dialogs_OpenedByHandlersInsideOneAnother_CloseInnermostFirst() => Run(async () =>
    {
        Promise Open(int depth) => Later().Then(() =>
        {
            ShowDialog((depth < 3 ? Open(depth + 1) : Load()).AsTask());
            Log.Add($"closed {depth}");
        });

        await Open(1);
        Log.ShouldBe(["closed 3", "closed 2", "closed 1"]);
    });

    [Fact]
    public Task Dialog_OpenedByAHandler_KeepsItsAsyncLocalsApartFromTheJobsInside() => Run(async () =>
    {
        var user = new AsyncLocal<string>();
        var reply = Promise.WithResolvers();
        var inside = reply.Promise.Then(() =>
        {
            Log.Add($"inside {user.Value ?? "nobody"}");
            user.Value = "eve";
        }).AsTask();

        await Later().Then(() =>
        {
            user.Value = "ann";
            reply.Resolve();
            ShowDialog(inside);
            Log.Add($"opener {user.Value}");
        });

        Log.ShouldBe(["inside nobody", "opener ann"]);
    });

    /// <summary>A promise that another thread fulfils, as I/O does.</summary>
    private static Promise Load() => Task.Delay(1).ToPromise();

    /// <summary>Keeps a modal window open until a load has ended. The result is pending, so whatever follows it runs in a later job.</summary>
    private Promise LoadBehind(Modal modal, int step)
    {
        Show(modal, Load().Then(() => Log.Add($"loaded {step}")).AsTask());
        Log.Add($"closed {step}");
        return Load();
    }
}
