namespace Promises.Hosts;

/// <summary>What holds on a thread with windows. This part has the dialogs that code opens after an <c>await</c> or in an event.</summary>
public abstract partial class WindowContract<TThread> : UiThreadContract<TThread>
    where TThread : IWindowThread, new()
{
    [Fact]
    public Task Dialog_OpenedAfterAnAwait_RunsTheJobsThatWereWaitingInOrder() => Run(async () =>
    {
        var (source, closed) = (Promise.WithResolvers(), NewGate());
        async Promise Opener()
        {
            await source.Promise;
            Log.Add("opened");
            ShowDialog(closed.Task);
            Log.Add("closed");
        }

        async Promise Other()
        {
            await source.Promise;
            Log.Add("awaiter");
            await Later();
            closed.SetResult(true);
        }

        var all = Promise.All(source.Promise.Then(() => Log.Add("before")), Opener(), source.Promise.Then(() => Log.Add("handler")), Other());
        source.Resolve();

        await all;
        await Later();
        Log.ShouldBe(["before", "opened", "handler", "awaiter", "closed"]);
    });

    // Nothing is waiting when this one opens, so the host has been asked for no turn.
    [Fact]
    public Task Dialog_OpenedAfterAnAwaitInATaskMethod_RunsJobsAndBatchesThatStartInIt() => Run(async () =>
    {
        var (loader, closed) = (NewLoader(), NewGate());
        await Later();

        Raise(() => Promise.All(loader.Load(1), Later().Then(() => loader.Load(2))).Then(() => closed.SetResult(true)));
        ShowDialog(closed.Task);
        Log.ShouldBe(["1 2"]);
    });

    [Fact]
    public Task Dialog_OpenedAfterAnAwait_IsClosedByAJobQueuedJustBefore() => Run(() => Async(async () =>
    {
        await Later();
        var closed = NewLoader().Load(1).Then(() => Log.Add("loaded")).AsTask();

        ShowDialog(closed);
        Log.ShouldBe(["1", "loaded"]);
    }));

    [Fact]
    public Task Dialog_OpenedAfterAnAwait_IsClosedByAWorkersResult() => Run(() => Async(async () =>
    {
        var reply = Promise.WithResolvers();
        var handled = reply.Promise.Then(() => IsOnHost);
        await Later();

        Raise(() => OnAWorker(reply.Resolve));
        ShowDialog(handled.AsTask());
        handled.Value.ShouldBeTrue();
    }));

    [Fact]
    public Task Dialogs_OpenedInsideOneAnother_CloseInnermostFirst() => Run(async () =>
    {
        async Promise Open(int depth)
        {
            await Later();
            ShowDialog((depth < 3 ? Open(depth + 1) : Later()).AsTask());
            Log.Add($"closed {depth}");
        }

        await Open(1);
        Log.ShouldBe(["closed 3", "closed 2", "closed 1"]);
    });

    [Fact]
    public Task Dialog_OpenedInAnEvent_RunsJobs() => Run(async () =>
    {
        await InEvent(() => ShowDialog(Later().Then(() => Log.Add("inside")).AsTask()));
        Log.ShouldBe(["inside"]);
    });

    private void ShowDialog(Task closed) => Show(Modal.Dialog, closed);

    /// <summary>Blocks in a modal window until <paramref name="closed"/> ends, and fails if it never does.</summary>
    private void Show(Modal modal, Task closed)
    {
        // Half of the test's own patience, so that the window has closed by the time that the test fails.
        var closedOrGivenUp = closed.WaitAsync(Patience / 2);
        if (modal == Modal.MessageBox)
        {
            Ui.ShowMessageBox(closedOrGivenUp);
        }
        else
        {
            Ui.ShowDialog(closedOrGivenUp);
        }

        closed.Status.ShouldBe(TaskStatus.RanToCompletion, "What the dialog waited for did not happen while it was open.");
    }
}
