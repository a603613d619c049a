using System.Diagnostics.CodeAnalysis;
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
        : Traits<T>.MayBeWaitable && (Traits<T>.IsNeverNull || IsObject(value));

    /// <summary>The value of a task or value task that has succeeded with a plain one. It spares them the boxing and the steps of waiting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SuppressMessage("Reliability", "CA2012", Justification = "Same only changes the static type.")]
    public static bool TryGetValue<T, TGiven>(ref TGiven x, out T value)
    {
        value = default!;
        if (typeof(TGiven) == typeof(ValueTask<T>) && Platform.Same<TGiven, ValueTask<T>>(x) is { IsCompletedSuccessfully: true } valueTask)
        {
            // It can be read only once.
            value = valueTask.Result;
            x = Platform.Same<ValueTask<T>, TGiven>(new(value));
            return !Is(value);
        }

        if (typeof(TGiven) == typeof(Task<T>) && Platform.Same<TGiven, Task<T>>(x) is { IsCompletedSuccessfully: true } task)
        {
            return !Is(value = task.Result);
        }

        return typeof(T) == typeof(NoValue) && (typeof(TGiven) == typeof(ValueTask)
            ? Platform.Same<TGiven, ValueTask>(x) == default
            : typeof(TGiven) == typeof(Task) && Platform.Same<TGiven, Task>(x) is { IsCompletedSuccessfully: true } plain && ResultType(plain) is null);
    }

    /// <summary>The task behind something waitable that is no thenable. A value task is consumed.</summary>
    public static Task AsTask(object x) => x switch
    {
        Task task => task,
        ValueTask task => task.AsTask(),
        ConfiguredTaskAwaitable configured when Unconfigured(x) is Task task =>
            configured.Equals(task.ConfigureAwait(false)) || configured.Equals(task.ConfigureAwait(true)) ? task : WithItsOptions(configured),
        _ => IsOf(x, typeof(ValueTask<>)) ? (Task)Call(x, typeof(ValueTask<>).GetMethod("AsTask")!) : AsTask(Unconfigured(x)),
    };

    /// <summary>
    /// The same thing in a form that can be waited for any number of times, which a value task cannot. One that throws, as a spent
    /// one does, gives a failed task (2.3.3.2).
    /// </summary>
    public static object Preserved(object x)
    {
        try
        {
            return x is ValueType and not IThenable ? PreservedStruct(x) : x;
        }
        catch (Exception error)
        {
            return Task.FromException(error);
        }
    }

    /// <summary>What all that wait for a preserved <paramref name="x"/> have in common.</summary>
    public static object SourceOf(object x) => x is ValueType and not IThenable ? AsTask(x) : x;

    /// <summary>A task that ends as this one does, with no result to be waited for.</summary>
    public static Task WithoutResult(Task task) => ResultType(task) is { } type && MayBeWaitable(type) ? Task.WhenAll(task, Task.CompletedTask) : task;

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

    private static object PreservedStruct(object x)
    {
        if (x is ValueTask || IsOf(x, typeof(ValueTask<>)))
        {
            return x is ValueTask task ? task.Preserve() : Call(x, typeof(ValueTask<>).GetMethod("Preserve")!);
        }

        if (Unconfigured(x) is ValueType inner)
        {
            FieldOf(x).SetValue(x, PreservedStruct(inner));
        }

        return x;
    }

    private static Type? ResultType(Task task) => task == Task.CompletedTask ? null : s_resultGetters.GetValue(task.GetType(), FindResultGetter)?.ReturnType;

    private static bool MayBeWaitable(Type type) =>
        !(type.IsSealed || type.IsArray) || typeof(IThenable).IsAssignableFrom(type) || typeof(Task).IsAssignableFrom(type) || IsAwaitableStruct(type);

    private static bool IsOf(object x, Type definition) => x.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == definition;

    // Such as SuppressThrowing.
    private static async Task WithItsOptions(ConfiguredTaskAwaitable configured) => await configured;

    // The awaiter that ConfigureAwait offers gives only the first of several faults, cannot be left, and spends a value task.
    // So the task is read from its field: every runtime keeps it in the one field that is no flag.
    private static object Unconfigured(object x) => FieldOf(x).GetValue(x) is var inner && inner is INotifyCompletion ? Unconfigured(inner) : inner!;

    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ConfiguredTaskAwaitable))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ConfiguredTaskAwaitable<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ConfiguredTaskAwaitable.ConfiguredTaskAwaiter))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ConfiguredTaskAwaitable<>.ConfiguredTaskAwaiter))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ConfiguredValueTaskAwaitable))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(ConfiguredValueTaskAwaitable<>))]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The attributes above keep the fields of every type that comes here.")]
    private static FieldInfo FieldOf(object x) =>
        Array.Find(x.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic), static field => !field.FieldType.IsPrimitive && !field.FieldType.IsEnum)
        ?? throw new NotSupportedException($"The task inside a {x.GetType()} is out of reach here. Return the task without ConfigureAwait.");

    private static object Call(object target, MethodInfo definition) =>
        Platform.MethodOn(target.GetType(), definition).Invoke(target, BindingFlags.DoNotWrapExceptions, null, null, null)!;

    private static class Traits<T>
    {
        public static readonly bool MayBeWaitable = Waitables.MayBeWaitable(Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T));
        public static readonly bool IsNeverNull = default(T) is not null;
    }
}
