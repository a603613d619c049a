namespace Promises.Hosts;

/// <summary>A console program. A loop is the model that the other hosts are held to, so it runs their tests too.</summary>
public sealed class OnLoop : SerialContract
{
    private Thread? _thread;

    protected override bool IsOnHost => Thread.CurrentThread == _thread;

    protected override bool IsALoop => true;

    protected override Task Host(Func<Task> test) => Task.Factory.StartNew(
        () =>
        {
            _thread = Thread.CurrentThread;
            PromiseLoop.Run(() => test().ToPromise());
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);
}
