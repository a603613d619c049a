using System.Reflection;

namespace Promises;

/// <summary>Carries outcomes between promises and tasks, in both directions, with no job on any scheduler.</summary>
internal static class TaskBridge
{
    public static bool IsValueTask(Type? type) =>
        type is { IsValueType: true } && (type == typeof(ValueTask) || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ValueTask<>)));

    public static Task<T> ToTask<T>(Promise promise)
    {
        var task = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        StateMachine.Attach(
            promise,
            new CallbackObserver((settled, _) =>
            {
                switch (settled.SettledOutcome.Failure?.SourceException)
                {
                    case null:
                        task.SetResult(settled is Promise<T> valued ? valued.OwnValue : default!);
                        break;
                    case OperationCanceledException cancelled:
                        task.TrySetCanceled(cancelled.CancellationToken);
                        break;
                    case var reason:
                        task.SetException(reason);
                        break;
                }
            }),
            Worker.Current);
        return task.Task;
    }

    public static Promise Follow(Task task) => task.IsCompletedSuccessfully ? Promise.Resolve() : Follow(task, static _ => default(NoValue));

    public static Promise<T> Follow<T>(Task<T> task) => task.IsCompletedSuccessfully && !Thenables.Is(task.Result)
        ? CommonValues<T>.Fulfilled(task.Result)
        : Follow(task, static done => ((Task<T>)done).Result);

    public static Promise Follow(ValueTask task) => Follow(task.AsTask());

    public static Promise<T> Follow<T>(ValueTask<T> task) => task.IsCompletedSuccessfully && !Thenables.MayBe<T>()
        ? CommonValues<T>.Fulfilled(task.Result)
        : Follow(task.AsTask());

    /// <summary>Follows a task or a value task whose type is known only at run time.</summary>
    public static Promise<object?> FollowAny(object task) => Follow(
        task switch
        {
            Task plain => plain,
            ValueTask valueless => valueless.AsTask(),
            _ => (Task)Invoke(typeof(ValueTask<>).GetMethod(nameof(ValueTask.AsTask))!, task.GetType(), task)!,
        },
        BoxedResult);

    private static Promise<T> Follow<T>(Task task, Func<Task, T> read)
    {
        var promise = new Promise<T>();
        var completion = new CallbackObserver((_, worker) =>
        {
            if (task.IsCompletedSuccessfully)
            {
                Resolution.ResolveWithValue(promise, read(task), worker);
            }
            else
            {
                promise.Reject(ReasonOf(task), worker);
            }
        });

        // Through the trampoline, as the result may be another finished task, a million deep.
        if (task.IsCompleted)
        {
            Worker.Current.RunInline(completion, promise);
        }
        else
        {
            // An awaiter would hop to the pool under a SynchronizationContext, and a loop could go idle in between.
            task.ContinueWith(
                _ => Worker.Current.RunInline(completion, promise),
                CancellationToken.None,
                TaskContinuationOptions.ExecuteSynchronously,
                TaskScheduler.Default);
        }

        return promise;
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

    private static object? BoxedResult(Task task)
    {
        for (var type = task.GetType(); type is not null; type = type.BaseType)
        {
            if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Task<>))
            {
                // Tasks with no value are often a Task<T> of a private placeholder.
                return type.GenericTypeArguments[0] is var value && (value == typeof(NoValue) || value.FullName == "System.Threading.Tasks.VoidTaskResult")
                    ? null
                    : Invoke(typeof(Task<>).GetProperty(nameof(Task<object>.Result))!.GetMethod!, type, task);
            }
        }

        return null;
    }

    private static object? Invoke(MethodInfo definition, Type type, object target) => Platform.MethodOn(type, definition).Invoke(target, null);
}
