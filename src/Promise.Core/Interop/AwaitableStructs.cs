using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Gets the task out of a value task, or out of what <c>ConfigureAwait</c> gives. These come boxed, so their type argument is unknown.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class AwaitableStructs
{
    public static bool Include(Type type)
    {
        type = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        return type == typeof(ValueTask) || type == typeof(ValueTask<>)
            || type == typeof(ConfiguredTaskAwaitable) || type == typeof(ConfiguredTaskAwaitable<>)
            || type == typeof(ConfiguredValueTaskAwaitable) || type == typeof(ConfiguredValueTaskAwaitable<>);
    }

    /// <summary>The task inside one of these structs, or any other waitable as it is. A value task is consumed.</summary>
    public static object Unwrap(object x)
    {
        if (x is not ValueType || x is IThenable)
        {
            return x;
        }

        if (x is ValueTask valueTask)
        {
            return valueTask.AsTask();
        }

        if (IsOf(x, typeof(ValueTask<>)))
        {
            return Call(x, typeof(ValueTask<>).GetMethod("AsTask")!)!;
        }

        var inner = ReadUnconfigured(x);
        return inner is null || HasOtherOptions(x, inner) ? ThroughAwaiter(x) : Unwrap(inner);
    }

    /// <summary>The same thing in a form that can be waited for any number of times, which a value task cannot.</summary>
    public static object Preserve(object x)
    {
        if (x is not ValueType || x is IThenable)
        {
            return x;
        }

        if (x is ValueTask valueTask)
        {
            return valueTask.Preserve();
        }

        if (IsOf(x, typeof(ValueTask<>)))
        {
            return Call(x, typeof(ValueTask<>).GetMethod("Preserve")!)!;
        }

        // The box is ours alone, so the value task inside can be replaced.
        if (ReadUnconfigured(x) is ValueType inner)
        {
            FieldOf(x)!.SetValue(x, Preserve(inner));
        }

        return x;
    }

    /// <summary>
    /// What <c>ConfigureAwait</c> was called on, or null if that is out of reach. It is read from a private field, because the
    /// public awaiter gives only the first of several faults, cannot stop waiting, and may need a pool thread.
    /// </summary>
    private static object? ReadUnconfigured(object configured)
    {
        var inner = FieldOf(configured)?.GetValue(configured);
        return inner is INotifyCompletion ? ReadUnconfigured(inner) : inner;
    }

    // Options such as SuppressThrowing change the outcome, and only the awaiter applies them.
    private static bool HasOtherOptions(object x, object inner) =>
        x is ConfiguredTaskAwaitable configured && inner is Task task
        && !configured.Equals(task.ConfigureAwait(false)) && !configured.Equals(task.ConfigureAwait(true));

    /// <summary>Waits for what <c>ConfigureAwait</c> gave by its public members alone.</summary>
    private static Task ThroughAwaiter(object configured) => configured switch
    {
        ConfiguredTaskAwaitable task => Await(task),
        ConfiguredValueTaskAwaitable valueTask => Await(valueTask),
        _ when IsOf(configured, typeof(ConfiguredTaskAwaitable<>)) => AwaitResult(
            Call(configured, typeof(ConfiguredTaskAwaitable<>).GetMethod("GetAwaiter")!)!,
            typeof(ConfiguredTaskAwaitable<>.ConfiguredTaskAwaiter).GetMethod("GetResult")!),
        _ => AwaitResult(
            Call(configured, typeof(ConfiguredValueTaskAwaitable<>).GetMethod("GetAwaiter")!)!,
            typeof(ConfiguredValueTaskAwaitable<>.ConfiguredValueTaskAwaiter).GetMethod("GetResult")!),
    };

    private static async Task Await(ConfiguredTaskAwaitable configured) => await configured;

    private static async Task Await(ConfiguredValueTaskAwaitable configured) => await configured;

    private static Task<object?> AwaitResult(object awaiter, MethodInfo getResult)
    {
        var source = new TaskCompletionSource<object?>();
        ((INotifyCompletion)awaiter).OnCompleted(() =>
        {
            try
            {
                source.SetResult(Call(awaiter, getResult));
            }
            catch (Exception error)
            {
                source.SetException(error);
            }
        });
        return source.Task;
    }

    // Every runtime keeps the task, or the awaiter that holds it, in the one field that is no flag.
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ConfiguredTaskAwaitable))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ConfiguredTaskAwaitable<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ConfiguredTaskAwaitable.ConfiguredTaskAwaiter))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ConfiguredTaskAwaitable<>.ConfiguredTaskAwaiter))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ConfiguredValueTaskAwaitable))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ConfiguredValueTaskAwaitable<>))]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The attributes above keep the fields of every type that comes here.")]
    private static FieldInfo? FieldOf(object x) =>
        Array.Find(x.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic), static field => !field.FieldType.IsPrimitive && !field.FieldType.IsEnum);

    private static bool IsOf(object x, Type definition) => x.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == definition;

    private static object? Call(object target, MethodInfo definition) =>
        Runtime.MethodOn(target.GetType(), definition).Invoke(target, BindingFlags.DoNotWrapExceptions, null, null, null);
}
