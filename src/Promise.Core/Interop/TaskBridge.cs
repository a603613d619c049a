namespace Promises;

/// <summary>Carries outcomes between promises and tasks, in both directions, with no job on any scheduler.</summary>
internal static class TaskBridge
{
    public static Task<T> ToTask<T>(Promise promise)
    {
        var task = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        StateMachine.Attach(
            promise,
            new CallbackObserver((settled, _) =>
            {
                switch (settled.SettledOutcome.Failure)
                {
                    case null:
                        task.SetResult(settled is Promise<T> valued ? valued.OwnValue : default!);
                        break;
                    case { SourceException: OperationCanceledException cancelled }:
                        task.TrySetCanceled(cancelled.CancellationToken);
                        break;
                    case var failure:
                        task.SetException(Rethrow.Rewound(failure));
                        break;
                }
            }),
            Frame.Current);
        return task.Task;
    }

    /// <summary>Resolves a promise with a task's result, or rejects it with its failure.</summary>
    public static void Follow<T>(Promise<T> promise, Task task, Frame frame)
    {
        if (task.IsCompleted)
        {
            Finish(promise, task, frame);
        }
        else if (promise is not Conversion<T> conversion || !conversion.TryFollow(task))
        {
            WhenFinished(task, static (finished, state) => Finish((Promise<T>)state!, finished, Frame.Current), promise, CancellationToken.None);
        }
    }

    // An awaiter would hop to the pool under a SynchronizationContext, and a loop could go idle in between.
    public static void WhenFinished(Task task, Action<Task, object?> callback, object state, CancellationToken token) =>
        task.ContinueWith(callback, state, token, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    public static void Finish<T>(Promise<T> promise, Task task, Frame frame)
    {
        if (!task.IsCompletedSuccessfully)
        {
            promise.Reject(ReasonOf(task), frame);
        }
        else if (task is Task<T> typed)
        {
            Resolution.Resolve(promise, typed.Result, frame);
        }
        else
        {
            Resolution.ResolveBoxed(promise, Waitables.ResultOf(task), frame);
        }
    }

    private static Exception ReasonOf(Task task)
    {
        if (task.Exception is { } faults)
        {
            // Taking the first of several, as await does, would lose the others.
            return faults.InnerExceptions.Count == 1 ? faults.InnerExceptions[0] : faults;
        }

        try
        {
            // Only this gives the exception that the task was cancelled with.
            task.GetAwaiter().GetResult();
            return new TaskCanceledException(task);
        }
        catch (OperationCanceledException cancelled)
        {
            return cancelled;
        }
    }
}
