using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Translates between the outcome of a task and that of a promise, in both directions.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class TaskOutcomes
{
    private static readonly ConditionalWeakTable<Type, MethodInfo?> s_resultGetters = new();

    /// <summary>A task that finishes as the promise settles, with no job on any scheduler.</summary>
    public static Task<T> ToTask<T>(Promise promise)
    {
        // Its continuations are foreign code, which must not run inside Resolve.
        var source = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        StateMachine.Attach(promise, new CallbackObserver((settled, _) => Finish(source, settled)), ThreadData.Current);
        return source.Task;
    }

    /// <summary>The result of a task of any type that has succeeded, and the type that the task declares for it. Both are null if it has none.</summary>
    public static (object? Result, Type? DeclaredType) ResultOf(Task task)
    {
        var getter = s_resultGetters.GetValue(task.GetType(), FindResultGetter);
        return (getter?.Invoke(task, null), getter?.ReturnType);
    }

    /// <summary>Whether a task's class declares its result to be a promise or another thenable.</summary>
    public static bool HoldsAThenable(Task task) =>
        task != Task.CompletedTask && typeof(IThenable).IsAssignableFrom(s_resultGetters.GetValue(task.GetType(), FindResultGetter)?.ReturnType);

    /// <summary>The reason for a task that has failed or was cancelled.</summary>
    public static Exception ReasonOf(Task task)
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

    private static void Finish<T>(TaskCompletionSource<T> source, Promise settled)
    {
        if (settled.SettledOutcome.Failure is not { } failure)
        {
            source.SetResult(settled is Promise<T> valued ? valued.OwnValue : default!);
        }
        else if (Reasons.AsCancellation(failure.SourceException) is { } cancelled)
        {
            source.TrySetCanceled(cancelled.CancellationToken);
        }
        else
        {
            source.SetException(Rethrow.Rewound(failure));
        }
    }

    private static MethodInfo? FindResultGetter(Type? type)
    {
        while (type is not null && !(type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Task<>)))
        {
            type = type.BaseType;
        }

        // A task with no value is often a Task<T> of a private placeholder.
        var value = type?.GenericTypeArguments[0];
        var hasValue = value is not null && value != typeof(NoValue) && value.FullName != "System.Threading.Tasks.VoidTaskResult";
        return hasValue ? Runtime.MethodOn(type!, typeof(Task<>).GetProperty("Result")!.GetMethod!) : null;
    }
}
