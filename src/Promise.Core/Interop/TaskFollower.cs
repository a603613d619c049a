using System.Diagnostics;

namespace Promises;

/// <summary>Resolves a promise with a task's result, or rejects it with its failure. That happens on the thread that finishes the task.</summary>
/// <remarks>An awaiter would go by way of the pool. A loop could go idle in between and split a batch, and some platforms have no pool.</remarks>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class TaskFollower<T>(Promise<T> promise, bool ignoresResult, PromiseScheduler scheduler)
{
    private const TaskContinuationOptions Options = TaskContinuationOptions.ExecuteSynchronously | TaskContinuationOptions.HideScheduler;

    // Set if the promise may stop following. It then has a say in whether the task's outcome still counts.
    private Conversion<T>? _conversion;

    public static void Start(Promise<T> promise, Task task, bool ignoresResult, ThreadData thread)
    {
        if (task.IsCompleted)
        {
            Finish(promise, task, ignoresResult, thread);
            return;
        }

        var follower = new TaskFollower<T>(promise, ignoresResult, thread.Scheduler);
        var stop = CancellationToken.None;
        if (promise is Conversion<T> conversion && conversion.TryFollowTask(out stop))
        {
            follower._conversion = conversion;
        }

        task.ContinueWith(static (finished, state) => ((TaskFollower<T>)state!).OnFinished(finished), follower, stop, Options, InlineTaskScheduler.Instance);
    }

    private static void Finish(Promise<T> promise, Task task, bool ignoresResult, ThreadData thread)
    {
        if (!task.IsCompletedSuccessfully)
        {
            promise.Reject(TaskOutcomes.ReasonOf(task), thread);
        }
        else if (ignoresResult)
        {
            promise.Fulfill(default!, thread);
        }
        else if (task is Task<T> typed)
        {
            Resolution.Resolve(promise, typed.Result, thread);
        }
        else
        {
            var (result, declaredType) = TaskOutcomes.ResultOf(task);
            if (typeof(T) == typeof(NoValue) && declaredType == typeof(Task))
            {
                // The static type is passed on, so that the inner task counts as having no result.
                Resolution.Resolve(promise, (Task?)result, thread);
            }
            else
            {
                Resolution.ResolveBoxed(promise, result, thread);
            }
        }
    }

    private void OnFinished(Task task)
    {
        if (_conversion?.TryEnd() == false)
        {
            return;
        }

        // Such a task's producer has asked that no foreign code run inside its call. If the result is a foreign thenable, or might hold
        // one, its Then is therefore called from a job.
        if (task.CreationOptions.HasFlag(TaskCreationOptions.RunContinuationsAsynchronously) && MayCallForeignCode(task))
        {
            scheduler.Post(_ => Finish(promise, task, ignoresResult, ThreadData.Current), null);
        }
        else
        {
            Finish(promise, task, ignoresResult, ThreadData.Current);
        }
    }

    private bool MayCallForeignCode(Task task)
    {
        if (ignoresResult || !task.IsCompletedSuccessfully)
        {
            return false;
        }

        if (task is Task<T> typed && !Waitables.Is(typed.Result))
        {
            return false;
        }

        var result = TaskOutcomes.ResultOf(task).Result;
        var isOurOwnPromise = result is Promise && result.GetType().Assembly == typeof(Promise).Assembly;
        var isPendingTask = result is Task { IsCompleted: false };
        return Waitables.Is(result) && !isOurOwnPromise && !isPendingTask;
    }
}
