using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

// Try, for a function that is called later. The hidden overloads keep a result from binding to Action when type arguments are given.
public partial class Promise
{
    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public static Func<Promise<TResult>> Promisify<TResult>(Func<Promise<TResult>?> fn) =>
        fn is null ? throw NoFunction() : () => Call<TResult, Promise<TResult>?>(fn);

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public static Func<Promise> Promisify(Func<Promise?> fn) => fn is null ? throw NoFunction() : () => Call<NoValue, Promise?>(fn);

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<Promise<TResult>> Promisify<TResult>(Func<IThenable<TResult>?> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : () => Call<TResult, IThenable<TResult>?>(fn);

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<Promise<TResult>> Promisify<TResult>(Func<Task<TResult>> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : () => Call<TResult, Task<TResult>>(fn);

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<Promise> Promisify(Func<Task> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : () => Call<NoValue, Task>(fn);

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<Promise<TResult>> Promisify<TResult>(Func<ValueTask<TResult>> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : () => Call<TResult, ValueTask<TResult>>(fn);

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<Promise> Promisify(Func<ValueTask> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : () => Call<NoValue, ValueTask>(fn);

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    public static Func<Promise<TResult>> Promisify<TResult>(Func<TResult> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : () => Call<TResult, TResult>(fn);

    /// <summary>
    /// Wraps a function in one with the same parameters that does <c>Try</c> on each call, on the caller's thread, and so never throws.
    /// </summary>
    /// <exception cref="ArgumentNullException">The function is null.</exception>
    [OverloadResolutionPriority(-1)]
    public static Func<Promise> Promisify(Action fn, Lesser _ = default) => fn is null ? throw NoFunction() : () => Try(fn);

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, Promise<TResult>> Promisify<T1, TResult>(Func<T1, Promise<TResult>?> fn) =>
        fn is null ? throw NoFunction() : a => Call<TResult, Promise<TResult>?>([StackTraceHidden] () => fn(a));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, Promise> Promisify<T1>(Func<T1, Promise?> fn) =>
        fn is null ? throw NoFunction() : a => Call<NoValue, Promise?>([StackTraceHidden] () => fn(a));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, Promise<TResult>> Promisify<T1, TResult>(Func<T1, IThenable<TResult>?> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : a => Call<TResult, IThenable<TResult>?>([StackTraceHidden] () => fn(a));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, Promise<TResult>> Promisify<T1, TResult>(Func<T1, Task<TResult>> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : a => Call<TResult, Task<TResult>>([StackTraceHidden] () => fn(a));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, Promise> Promisify<T1>(Func<T1, Task> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : a => Call<NoValue, Task>([StackTraceHidden] () => fn(a));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, Promise<TResult>> Promisify<T1, TResult>(Func<T1, ValueTask<TResult>> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : a => Call<TResult, ValueTask<TResult>>([StackTraceHidden] () => fn(a));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, Promise> Promisify<T1>(Func<T1, ValueTask> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : a => Call<NoValue, ValueTask>([StackTraceHidden] () => fn(a));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    public static Func<T1, Promise<TResult>> Promisify<T1, TResult>(Func<T1, TResult> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : a => Call<TResult, TResult>([StackTraceHidden] () => fn(a));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(-1), EditorBrowsable(EditorBrowsableState.Never)]
    public static Func<T1, Promise> Promisify<T1>(Func<T1, object?> fn, params Lesser[] _) =>
        fn is null ? throw NoFunction() : a => Call<NoValue, object?>([StackTraceHidden] () => fn(a));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(-1)]
    public static Func<T1, Promise> Promisify<T1>(Action<T1> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : a => Try([StackTraceHidden] () => fn(a));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, T2, Promise<TResult>> Promisify<T1, T2, TResult>(Func<T1, T2, Promise<TResult>?> fn) =>
        fn is null ? throw NoFunction() : (a, b) => Call<TResult, Promise<TResult>?>([StackTraceHidden] () => fn(a, b));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, T2, Promise> Promisify<T1, T2>(Func<T1, T2, Promise?> fn) =>
        fn is null ? throw NoFunction() : (a, b) => Call<NoValue, Promise?>([StackTraceHidden] () => fn(a, b));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, Promise<TResult>> Promisify<T1, T2, TResult>(Func<T1, T2, IThenable<TResult>?> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b) => Call<TResult, IThenable<TResult>?>([StackTraceHidden] () => fn(a, b));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, Promise<TResult>> Promisify<T1, T2, TResult>(Func<T1, T2, Task<TResult>> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b) => Call<TResult, Task<TResult>>([StackTraceHidden] () => fn(a, b));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, Promise> Promisify<T1, T2>(Func<T1, T2, Task> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b) => Call<NoValue, Task>([StackTraceHidden] () => fn(a, b));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, Promise<TResult>> Promisify<T1, T2, TResult>(Func<T1, T2, ValueTask<TResult>> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b) => Call<TResult, ValueTask<TResult>>([StackTraceHidden] () => fn(a, b));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, Promise> Promisify<T1, T2>(Func<T1, T2, ValueTask> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b) => Call<NoValue, ValueTask>([StackTraceHidden] () => fn(a, b));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    public static Func<T1, T2, Promise<TResult>> Promisify<T1, T2, TResult>(Func<T1, T2, TResult> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b) => Call<TResult, TResult>([StackTraceHidden] () => fn(a, b));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(-1), EditorBrowsable(EditorBrowsableState.Never)]
    public static Func<T1, T2, Promise> Promisify<T1, T2>(Func<T1, T2, object?> fn, params Lesser[] _) =>
        fn is null ? throw NoFunction() : (a, b) => Call<NoValue, object?>([StackTraceHidden] () => fn(a, b));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(-1)]
    public static Func<T1, T2, Promise> Promisify<T1, T2>(Action<T1, T2> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b) => Try([StackTraceHidden] () => fn(a, b));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, T2, T3, Promise<TResult>> Promisify<T1, T2, T3, TResult>(Func<T1, T2, T3, Promise<TResult>?> fn) =>
        fn is null ? throw NoFunction() : (a, b, c) => Call<TResult, Promise<TResult>?>([StackTraceHidden] () => fn(a, b, c));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, T2, T3, Promise> Promisify<T1, T2, T3>(Func<T1, T2, T3, Promise?> fn) =>
        fn is null ? throw NoFunction() : (a, b, c) => Call<NoValue, Promise?>([StackTraceHidden] () => fn(a, b, c));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, Promise<TResult>> Promisify<T1, T2, T3, TResult>(Func<T1, T2, T3, IThenable<TResult>?> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c) => Call<TResult, IThenable<TResult>?>([StackTraceHidden] () => fn(a, b, c));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, Promise<TResult>> Promisify<T1, T2, T3, TResult>(Func<T1, T2, T3, Task<TResult>> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c) => Call<TResult, Task<TResult>>([StackTraceHidden] () => fn(a, b, c));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, Promise> Promisify<T1, T2, T3>(Func<T1, T2, T3, Task> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c) => Call<NoValue, Task>([StackTraceHidden] () => fn(a, b, c));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, Promise<TResult>> Promisify<T1, T2, T3, TResult>(Func<T1, T2, T3, ValueTask<TResult>> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c) => Call<TResult, ValueTask<TResult>>([StackTraceHidden] () => fn(a, b, c));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, Promise> Promisify<T1, T2, T3>(Func<T1, T2, T3, ValueTask> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c) => Call<NoValue, ValueTask>([StackTraceHidden] () => fn(a, b, c));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    public static Func<T1, T2, T3, Promise<TResult>> Promisify<T1, T2, T3, TResult>(Func<T1, T2, T3, TResult> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c) => Call<TResult, TResult>([StackTraceHidden] () => fn(a, b, c));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(-1), EditorBrowsable(EditorBrowsableState.Never)]
    public static Func<T1, T2, T3, Promise> Promisify<T1, T2, T3>(Func<T1, T2, T3, object?> fn, params Lesser[] _) =>
        fn is null ? throw NoFunction() : (a, b, c) => Call<NoValue, object?>([StackTraceHidden] () => fn(a, b, c));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(-1)]
    public static Func<T1, T2, T3, Promise> Promisify<T1, T2, T3>(Action<T1, T2, T3> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c) => Try([StackTraceHidden] () => fn(a, b, c));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, T2, T3, T4, Promise<TResult>> Promisify<T1, T2, T3, T4, TResult>(Func<T1, T2, T3, T4, Promise<TResult>?> fn) =>
        fn is null ? throw NoFunction() : (a, b, c, d) => Call<TResult, Promise<TResult>?>([StackTraceHidden] () => fn(a, b, c, d));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, T2, T3, T4, Promise> Promisify<T1, T2, T3, T4>(Func<T1, T2, T3, T4, Promise?> fn) =>
        fn is null ? throw NoFunction() : (a, b, c, d) => Call<NoValue, Promise?>([StackTraceHidden] () => fn(a, b, c, d));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, T4, Promise<TResult>> Promisify<T1, T2, T3, T4, TResult>(Func<T1, T2, T3, T4, IThenable<TResult>?> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c, d) => Call<TResult, IThenable<TResult>?>([StackTraceHidden] () => fn(a, b, c, d));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, T4, Promise<TResult>> Promisify<T1, T2, T3, T4, TResult>(Func<T1, T2, T3, T4, Task<TResult>> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c, d) => Call<TResult, Task<TResult>>([StackTraceHidden] () => fn(a, b, c, d));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, T4, Promise> Promisify<T1, T2, T3, T4>(Func<T1, T2, T3, T4, Task> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c, d) => Call<NoValue, Task>([StackTraceHidden] () => fn(a, b, c, d));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, T4, Promise<TResult>> Promisify<T1, T2, T3, T4, TResult>(Func<T1, T2, T3, T4, ValueTask<TResult>> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c, d) => Call<TResult, ValueTask<TResult>>([StackTraceHidden] () => fn(a, b, c, d));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, T4, Promise> Promisify<T1, T2, T3, T4>(Func<T1, T2, T3, T4, ValueTask> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c, d) => Call<NoValue, ValueTask>([StackTraceHidden] () => fn(a, b, c, d));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    public static Func<T1, T2, T3, T4, Promise<TResult>> Promisify<T1, T2, T3, T4, TResult>(Func<T1, T2, T3, T4, TResult> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c, d) => Call<TResult, TResult>([StackTraceHidden] () => fn(a, b, c, d));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(-1), EditorBrowsable(EditorBrowsableState.Never)]
    public static Func<T1, T2, T3, T4, Promise> Promisify<T1, T2, T3, T4>(Func<T1, T2, T3, T4, object?> fn, params Lesser[] _) =>
        fn is null ? throw NoFunction() : (a, b, c, d) => Call<NoValue, object?>([StackTraceHidden] () => fn(a, b, c, d));

    /// <inheritdoc cref="Promisify(Action, Lesser)"/>
    [OverloadResolutionPriority(-1)]
    public static Func<T1, T2, T3, T4, Promise> Promisify<T1, T2, T3, T4>(Action<T1, T2, T3, T4> fn, Lesser _ = default) =>
        fn is null ? throw NoFunction() : (a, b, c, d) => Try([StackTraceHidden] () => fn(a, b, c, d));

    private static ArgumentNullException NoFunction(string name = "fn") => new(name);
}
