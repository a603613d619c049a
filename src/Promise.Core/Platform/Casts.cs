using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Casts and type tests for the hot paths, in the form that costs nothing on each runtime.</summary>
internal static class Casts
{
#if NET
    /// <summary>A cast that the caller knows to be right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T As<T>(object? value)
        where T : class
    {
        Debug.Assert(value is T, "An unchecked cast was wrong.");
        return Unsafe.As<T>(value)!;
    }

    /// <summary>Converts between two type parameters that stand for the same type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TTo Same<TFrom, TTo>(TFrom value) => Unsafe.As<TFrom, TTo>(ref value);

    /// <summary>What one of our awaiters awaits, or null for any other awaiter. In this form the JIT compiler boxes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Promise? PromiseOf<TAwaiter>(ref TAwaiter awaiter) =>
        default(TAwaiter) is not null && awaiter is IPromiseAwaiter ? ((IPromiseAwaiter)awaiter).Promise : null;

    /// <summary>True for a reference type. On Mono it is also true for a nullable struct that holds references.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsKnownReference<T>() => !typeof(T).IsValueType;

    /// <summary>Whether both are sure to be reference types. Mono cannot tell at no cost, so there it is false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreBothReferences<T1, T2>() => !typeof(T1).IsValueType && !typeof(T2).IsValueType;
#else
#pragma warning disable CS8500 // netstandard2.1 has no Unsafe.As, so pointers to locals do its work.

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe T As<T>(object? value)
        where T : class => *(T*)&value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe TTo Same<TFrom, TTo>(TFrom value) => *(TTo*)&value;

    // Mono would box the awaiter to test it. Each of ours is a struct whose one field is the promise.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Promise? PromiseOf<TAwaiter>(ref TAwaiter awaiter)
    {
        var copy = awaiter;
        return Awaiter<TAwaiter>.IsOurs ? *(Promise*)&copy : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsKnownReference<T>() => default(T) is null && RuntimeHelpers.IsReferenceOrContainsReferences<T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreBothReferences<T1, T2>() => false;

    private static class Awaiter<T>
    {
        public static readonly bool IsOurs = typeof(T).IsValueType && typeof(IPromiseAwaiter).IsAssignableFrom(typeof(T));
    }
#endif
}
