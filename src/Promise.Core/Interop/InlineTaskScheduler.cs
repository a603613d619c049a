namespace Promises;

/// <summary>
/// Runs a continuation on the thread that finishes its task, even if that task was made with
/// <see cref="TaskCreationOptions.RunContinuationsAsynchronously"/>. Only the library's own steps may be given to it.
/// </summary>
internal sealed class InlineTaskScheduler : TaskScheduler
{
    public static readonly InlineTaskScheduler Instance = new();

    protected override void QueueTask(Task task) => TryExecuteTask(task);

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => TryExecuteTask(task);

    protected override IEnumerable<Task> GetScheduledTasks() => [];
}
