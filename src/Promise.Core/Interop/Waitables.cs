using System.Reflection;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Recognises what can be waited for: promises, thenables, tasks, value tasks, and what ConfigureAwait gives.</summary>
internal static class Waitables
{
    private static readonly ConditionalWeakTable<Type, MethodInfo?> s_resultGetters = new();

    /// <summary>Whether a value can be waited for. For a value type that is known without a look at the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Is<T>(T value) => Platform.IsKnownReference<T>()
        ? value is not (null or string) && IsObject(value)
        : Traits<T>.MayBeWaitable && IsObject(value);

    /// <summary>The task behind something waitable that is no thenable. A value task is consumed.</summary>
    public static Task AsTask<T>(object x) => x switch
    {
        Task task => task,
        ValueTask task => task.AsTask(),
        ValueTask<T> task => task.AsTask(),
        ConfiguredTaskAwaitable task => Await(task.GetAwaiter(), typeof(ConfiguredTaskAwaitable.ConfiguredTaskAwaiter).GetMethod("GetResult")!),
        ConfiguredValueTaskAwaitable task => Await(task.GetAwaiter(), typeof(ConfiguredValueTaskAwaitable.ConfiguredValueTaskAwaiter).GetMethod("GetResult")!),
        _ when x.GetType().GetGenericTypeDefinition() == typeof(ValueTask<>) => (Task)Call(x, typeof(ValueTask<>).GetMethod("AsTask")!)!,
        _ when x.GetType().GetGenericTypeDefinition() == typeof(ConfiguredTaskAwaitable<>) => Await(
            Call(x, typeof(ConfiguredTaskAwaitable<>).GetMethod("GetAwaiter")!)!,
            typeof(ConfiguredTaskAwaitable<>.ConfiguredTaskAwaiter).GetMethod("GetResult")!,
            typeof(ConfiguredTaskAwaitable<>.ConfiguredTaskAwaiter).GetProperty("IsCompleted")!.GetMethod),
        _ => Await(
            Call(x, typeof(ConfiguredValueTaskAwaitable<>).GetMethod("GetAwaiter")!)!,
            typeof(ConfiguredValueTaskAwaitable<>.ConfiguredValueTaskAwaiter).GetMethod("GetResult")!,
            typeof(ConfiguredValueTaskAwaitable<>.ConfiguredValueTaskAwaiter).GetProperty("IsCompleted")!.GetMethod),
    };

    /// <summary>The result of a finished task of any type, or null if it has none.</summary>
    public static object? ResultOf(Task task) => s_resultGetters.GetValue(task.GetType(), FindResultGetter)?.Invoke(task, null);

    private static bool IsObject(object? value) => value is IThenable or Task || (value is ValueType && IsAwaitableStruct(value.GetType()));

    private static bool IsAwaitableStruct(Type type)
    {
        type = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        return type == typeof(ValueTask) || type == typeof(ConfiguredTaskAwaitable) || type == typeof(ConfiguredValueTaskAwaitable)
            || type == typeof(ValueTask<>) || type == typeof(ConfiguredTaskAwaitable<>) || type == typeof(ConfiguredValueTaskAwaitable<>);
    }

    private static MethodInfo? FindResultGetter(Type? type)
    {
        while (type is not null && !(type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Task<>)))
        {
            type = type.BaseType;
        }

        // Tasks with no value are often a Task<T> of a private placeholder.
        return type?.GenericTypeArguments[0] is not { } value || value == typeof(NoValue) || value.FullName == "System.Threading.Tasks.VoidTaskResult"
            ? null
            : Platform.MethodOn(type, typeof(Task<>).GetProperty("Result")!.GetMethod!);
    }

    private static Task<object?> Await(object awaiter, MethodInfo getResult, MethodInfo? isCompleted = null)
    {
        var task = new TaskCompletionSource<object?>();
        if (awaiter is ConfiguredTaskAwaitable.ConfiguredTaskAwaiter { IsCompleted: true } or ConfiguredValueTaskAwaitable.ConfiguredValueTaskAwaiter { IsCompleted: true }
            || (isCompleted is not null && Call(awaiter, isCompleted) is true))
        {
            Finish();
        }
        else
        {
            ((ICriticalNotifyCompletion)awaiter).UnsafeOnCompleted(Finish);
        }

        return task.Task;

        void Finish()
        {
            try
            {
                task.SetResult(Call(awaiter, getResult));
            }
            catch (Exception error)
            {
                task.SetException(error);
            }
        }
    }

    private static object? Call(object target, MethodInfo definition) =>
        Platform.MethodOn(target.GetType(), definition).Invoke(target, BindingFlags.DoNotWrapExceptions, null, null, null);

    private static class Traits<T>
    {
        public static readonly bool MayBeWaitable = (Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) is var type
            && (!(type.IsSealed || type.IsArray) || typeof(IThenable).IsAssignableFrom(type) || typeof(Task).IsAssignableFrom(type) || IsAwaitableStruct(type));
    }
}
