namespace Promises.Compliance.Contract;

/// <summary>A loop that a thread drains over and over, as a game does once a frame.</summary>
public sealed class OnHandDrainedLoop : SchedulerContract
{
    private Thread _thread;

    protected override bool IsOnHost => Thread.CurrentThread == _thread;

    protected override Task Host(Func<Task> test) =>
        Task.Factory.StartNew(() => Drain(test), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap();

    private Task Drain(Func<Task> test)
    {
        _thread = Thread.CurrentThread;
        using var loop = new PromiseLoop();
        using var scope = loop.Enter();
        var running = test();
        while (!running.IsCompleted)
        {
            loop.RunUntilIdle();
            Thread.Yield();
        }

        return running;
    }
}
