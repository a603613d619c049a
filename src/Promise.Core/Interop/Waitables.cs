using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Tells what can be waited for: promises, thenables, tasks, value tasks, and what <c>ConfigureAwait</c> gives.</summary>
internal static class Waitables
{
    /// <summary>Whether a value can be waited for. For most value types, the type alone says that it cannot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Is<T>(T value) => Casts.IsKnownReference<T>()
        ? value is not (null or string) && IsObject(value)
        : Traits<T>.MayBeWaitable && (Traits<T>.IsNeverNull || IsObject(value));

    /// <summary>Whether a waitable counts as having no result because of the type that it is known by, as it does for <c>await</c>.</summary>
    public static bool HasNoResult(Type knownType, object waitable)
    {
        // Where a member has no overload for Task<T>, the compiler turns a callback's Task<Promise> into a plain Task without a word.
        // The promise inside is still waited for, or its failure would be lost.
        if (knownType == typeof(Task))
        {
            return !TaskOutcomes.HoldsAThenable((Task)waitable);
        }

        return knownType == typeof(ValueTask) || knownType == typeof(ConfiguredTaskAwaitable) || knownType == typeof(ConfiguredValueTaskAwaitable);
    }

    /// <summary>Reads the plain value of a task or value task that has succeeded already, which spares it the allocations of waiting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SuppressMessage("Reliability", "CA2012", Justification = "Same only changes the static type.")]
    public static bool TryGetValue<T, TGiven>(ref TGiven x, out T value)
    {
        value = default!;
        if (typeof(TGiven) == typeof(ValueTask<T>) && Casts.Same<TGiven, ValueTask<T>>(x) is { IsCompletedSuccessfully: true } valueTask)
        {
            // A value task can be read only once, so the caller gets a new one in case the value has to be waited for.
            value = valueTask.Result;
            x = Casts.Same<ValueTask<T>, TGiven>(new(value));
            return !Is(value);
        }

        if (typeof(TGiven) == typeof(Task<T>) && Casts.Same<TGiven, Task<T>>(x) is { IsCompletedSuccessfully: true } task)
        {
            value = task.Result;
            return !Is(value);
        }

        if (typeof(T) == typeof(NoValue) && typeof(TGiven) == typeof(ValueTask))
        {
            return Casts.Same<TGiven, ValueTask>(x) == default;
        }

        return typeof(T) == typeof(NoValue) && typeof(TGiven) == typeof(Task)
            && Casts.Same<TGiven, Task>(x) is { IsCompletedSuccessfully: true } plain && !TaskOutcomes.HoldsAThenable(plain);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsObject(object? value) => value is IThenable or Task || (value is ValueType && AwaitableStructs.Include(value.GetType()));

    private static bool MayBeWaitable(Type type)
    {
        var mayHaveSubclasses = !type.IsSealed && !type.IsArray;
        return mayHaveSubclasses || typeof(IThenable).IsAssignableFrom(type) || typeof(Task).IsAssignableFrom(type) || AwaitableStructs.Include(type);
    }

    private static class Traits<T>
    {
        public static readonly bool MayBeWaitable = Waitables.MayBeWaitable(Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T));
        public static readonly bool IsNeverNull = default(T) is not null;
    }
}
