using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises;

// Promises made by calling a function: Try and Promisify.
public partial class Promise
{
    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T> Try<T>(Func<Promise<T>?> work) => Call<T, Promise<T>?>(work);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Try(Func<Promise?> work) => Call<NoValue, Promise?>(work);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Try<T>(Func<IThenable<T>?> work, Lesser _ = default) => Call<T, IThenable<T>?>(work);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Try<T>(Func<Task<T>> work, Lesser _ = default) => Call<T, Task<T>>(work);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Try(Func<Task> work, Lesser _ = default) => Call<NoValue, Task>(work);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Try<T>(Func<ValueTask<T>> work, Lesser _ = default) => Call<T, ValueTask<T>>(work);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Try(Func<ValueTask> work, Lesser _ = default) => Call<NoValue, ValueTask>(work);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    public static Promise<T> Try<T>(Func<T> work, Lesser _ = default) => Call<T, T>(work);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    public static Promise Try(Action work, Lesser _ = default)
    {
        Guard.NotNull(work);
        return Call<NoValue, NoValue>(() =>
        {
            work();
            return default;
        });
    }

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(2)]
    public static Func<Promise<TResult>> Promisify<TResult>(Func<Promise<TResult>?> work) =>
        work is null ? throw NoWork() : () => Call<TResult, Promise<TResult>?>(work);

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(2)]
    public static Func<Promise> Promisify(Func<Promise?> work) => work is null ? throw NoWork() : () => Call<NoValue, Promise?>(work);

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<Promise<TResult>> Promisify<TResult>(Func<Task<TResult>> work, Lesser _ = default) =>
        work is null ? throw NoWork() : () => Call<TResult, Task<TResult>>(work);

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<Promise> Promisify(Func<Task> work, Lesser _ = default) =>
        work is null ? throw NoWork() : () => Call<NoValue, Task>(work);

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<Promise<TResult>> Promisify<TResult>(Func<ValueTask<TResult>> work, Lesser _ = default) =>
        work is null ? throw NoWork() : () => Call<TResult, ValueTask<TResult>>(work);

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<Promise> Promisify(Func<ValueTask> work, Lesser _ = default) =>
        work is null ? throw NoWork() : () => Call<NoValue, ValueTask>(work);

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    public static Func<Promise<TResult>> Promisify<TResult>(Func<TResult> work, Lesser _ = default) =>
        work is null ? throw NoWork() : () => Call<TResult, TResult>(work);

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(-1)]
    public static Func<Promise> Promisify(Action work, Lesser _ = default) => work is null ? throw NoWork() : () => Try(work);

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, Promise<TResult>> Promisify<T1, TResult>(Func<T1, Promise<TResult>?> work) =>
        work is null ? throw NoWork() : a => Call<TResult, Promise<TResult>?>(() => work(a));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, Promise> Promisify<T1>(Func<T1, Promise?> work) =>
        work is null ? throw NoWork() : a => Call<NoValue, Promise?>(() => work(a));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, Promise<TResult>> Promisify<T1, TResult>(Func<T1, Task<TResult>> work, Lesser _ = default) =>
        work is null ? throw NoWork() : a => Call<TResult, Task<TResult>>(() => work(a));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, Promise> Promisify<T1>(Func<T1, Task> work, Lesser _ = default) =>
        work is null ? throw NoWork() : a => Call<NoValue, Task>(() => work(a));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, Promise<TResult>> Promisify<T1, TResult>(Func<T1, ValueTask<TResult>> work, Lesser _ = default) =>
        work is null ? throw NoWork() : a => Call<TResult, ValueTask<TResult>>(() => work(a));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, Promise> Promisify<T1>(Func<T1, ValueTask> work, Lesser _ = default) =>
        work is null ? throw NoWork() : a => Call<NoValue, ValueTask>(() => work(a));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    public static Func<T1, Promise<TResult>> Promisify<T1, TResult>(Func<T1, TResult> work, Lesser _ = default) =>
        work is null ? throw NoWork() : a => Call<TResult, TResult>(() => work(a));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(-1), EditorBrowsable(EditorBrowsableState.Never)]
    public static Func<T1, Promise> Promisify<T1>(Func<T1, object?> work, Lesser _ = default) =>
        work is null ? throw NoWork() : a => Call<NoValue, object?>(() => work(a));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(-1)]
    public static Func<T1, Promise> Promisify<T1>(Action<T1> work, Lesser _ = default) =>
        work is null ? throw NoWork() : a => Try(() => work(a));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, T2, Promise<TResult>> Promisify<T1, T2, TResult>(Func<T1, T2, Promise<TResult>?> work) =>
        work is null ? throw NoWork() : (a, b) => Call<TResult, Promise<TResult>?>(() => work(a, b));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, T2, Promise> Promisify<T1, T2>(Func<T1, T2, Promise?> work) =>
        work is null ? throw NoWork() : (a, b) => Call<NoValue, Promise?>(() => work(a, b));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, Promise<TResult>> Promisify<T1, T2, TResult>(Func<T1, T2, Task<TResult>> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b) => Call<TResult, Task<TResult>>(() => work(a, b));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, Promise> Promisify<T1, T2>(Func<T1, T2, Task> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b) => Call<NoValue, Task>(() => work(a, b));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, Promise<TResult>> Promisify<T1, T2, TResult>(Func<T1, T2, ValueTask<TResult>> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b) => Call<TResult, ValueTask<TResult>>(() => work(a, b));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, Promise> Promisify<T1, T2>(Func<T1, T2, ValueTask> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b) => Call<NoValue, ValueTask>(() => work(a, b));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    public static Func<T1, T2, Promise<TResult>> Promisify<T1, T2, TResult>(Func<T1, T2, TResult> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b) => Call<TResult, TResult>(() => work(a, b));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(-1), EditorBrowsable(EditorBrowsableState.Never)]
    public static Func<T1, T2, Promise> Promisify<T1, T2>(Func<T1, T2, object?> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b) => Call<NoValue, object?>(() => work(a, b));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(-1)]
    public static Func<T1, T2, Promise> Promisify<T1, T2>(Action<T1, T2> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b) => Try(() => work(a, b));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, T2, T3, Promise<TResult>> Promisify<T1, T2, T3, TResult>(Func<T1, T2, T3, Promise<TResult>?> work) =>
        work is null ? throw NoWork() : (a, b, c) => Call<TResult, Promise<TResult>?>(() => work(a, b, c));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, T2, T3, Promise> Promisify<T1, T2, T3>(Func<T1, T2, T3, Promise?> work) =>
        work is null ? throw NoWork() : (a, b, c) => Call<NoValue, Promise?>(() => work(a, b, c));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, Promise<TResult>> Promisify<T1, T2, T3, TResult>(Func<T1, T2, T3, Task<TResult>> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c) => Call<TResult, Task<TResult>>(() => work(a, b, c));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, Promise> Promisify<T1, T2, T3>(Func<T1, T2, T3, Task> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c) => Call<NoValue, Task>(() => work(a, b, c));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, Promise<TResult>> Promisify<T1, T2, T3, TResult>(Func<T1, T2, T3, ValueTask<TResult>> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c) => Call<TResult, ValueTask<TResult>>(() => work(a, b, c));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, Promise> Promisify<T1, T2, T3>(Func<T1, T2, T3, ValueTask> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c) => Call<NoValue, ValueTask>(() => work(a, b, c));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    public static Func<T1, T2, T3, Promise<TResult>> Promisify<T1, T2, T3, TResult>(Func<T1, T2, T3, TResult> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c) => Call<TResult, TResult>(() => work(a, b, c));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(-1), EditorBrowsable(EditorBrowsableState.Never)]
    public static Func<T1, T2, T3, Promise> Promisify<T1, T2, T3>(Func<T1, T2, T3, object?> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c) => Call<NoValue, object?>(() => work(a, b, c));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(-1)]
    public static Func<T1, T2, T3, Promise> Promisify<T1, T2, T3>(Action<T1, T2, T3> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c) => Try(() => work(a, b, c));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, T2, T3, T4, Promise<TResult>> Promisify<T1, T2, T3, T4, TResult>(Func<T1, T2, T3, T4, Promise<TResult>?> work) =>
        work is null ? throw NoWork() : (a, b, c, d) => Call<TResult, Promise<TResult>?>(() => work(a, b, c, d));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(2)]
    public static Func<T1, T2, T3, T4, Promise> Promisify<T1, T2, T3, T4>(Func<T1, T2, T3, T4, Promise?> work) =>
        work is null ? throw NoWork() : (a, b, c, d) => Call<NoValue, Promise?>(() => work(a, b, c, d));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, T4, Promise<TResult>> Promisify<T1, T2, T3, T4, TResult>(Func<T1, T2, T3, T4, Task<TResult>> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c, d) => Call<TResult, Task<TResult>>(() => work(a, b, c, d));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, T4, Promise> Promisify<T1, T2, T3, T4>(Func<T1, T2, T3, T4, Task> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c, d) => Call<NoValue, Task>(() => work(a, b, c, d));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, T4, Promise<TResult>> Promisify<T1, T2, T3, T4, TResult>(Func<T1, T2, T3, T4, ValueTask<TResult>> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c, d) => Call<TResult, ValueTask<TResult>>(() => work(a, b, c, d));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(1)]
    public static Func<T1, T2, T3, T4, Promise> Promisify<T1, T2, T3, T4>(Func<T1, T2, T3, T4, ValueTask> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c, d) => Call<NoValue, ValueTask>(() => work(a, b, c, d));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    public static Func<T1, T2, T3, T4, Promise<TResult>> Promisify<T1, T2, T3, T4, TResult>(Func<T1, T2, T3, T4, TResult> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c, d) => Call<TResult, TResult>(() => work(a, b, c, d));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(-1), EditorBrowsable(EditorBrowsableState.Never)]
    public static Func<T1, T2, T3, T4, Promise> Promisify<T1, T2, T3, T4>(Func<T1, T2, T3, T4, object?> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c, d) => Call<NoValue, object?>(() => work(a, b, c, d));

    /// <include file="Docs.xml" path="docs/Promisify/*"/>
    [OverloadResolutionPriority(-1)]
    public static Func<T1, T2, T3, T4, Promise> Promisify<T1, T2, T3, T4>(Action<T1, T2, T3, T4> work, Lesser _ = default) =>
        work is null ? throw NoWork() : (a, b, c, d) => Try(() => work(a, b, c, d));

    internal static Promise<T> Call<T, TReturn>(Func<TReturn> work)
    {
        Guard.NotNull(work);
        try
        {
            return From<T, TReturn>(work());
        }
        catch (Exception error)
        {
            return Reject<T>(error);
        }
    }

    private static ArgumentNullException NoWork(string name = "work") => new(name);
}
