namespace Promises.Compliance.Contract;

/// <summary>A task scheduler that runs one task at a time, like that of an actor.</summary>
public sealed class OnTaskScheduler : SchedulerContract
{
    private readonly TaskScheduler _tasks = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;

    protected override bool IsOnHost => TaskScheduler.Current == _tasks;

    protected override Task Host(Func<Task> test) => Task.Factory.StartNew(test, CancellationToken.None, TaskCreationOptions.None, _tasks).Unwrap();
}
