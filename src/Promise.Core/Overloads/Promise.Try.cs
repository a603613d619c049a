using System.Runtime.CompilerServices;

namespace Promises;

// Promises made by calling a function.
public partial class Promise
{
    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T> Try<T>(Func<Promise<T>?> fn) => Call<T, Promise<T>?>(fn);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Try(Func<Promise?> fn) => Call<NoValue, Promise?>(fn);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Try<T>(Func<IThenable<T>?> fn, Lesser _ = default) => Call<T, IThenable<T>?>(fn);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Try<T>(Func<Task<T>> fn, Lesser _ = default) => Call<T, Task<T>>(fn);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Try(Func<Task> fn, Lesser _ = default) => Call<NoValue, Task>(fn);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Try<T>(Func<ValueTask<T>> fn, Lesser _ = default) => Call<T, ValueTask<T>>(fn);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Try(Func<ValueTask> fn, Lesser _ = default) => Call<NoValue, ValueTask>(fn);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    public static Promise<T> Try<T>(Func<T> fn, Lesser _ = default) => Call<T, T>(fn);

    /// <include file="Docs.xml" path="docs/Try/*"/>
    public static Promise Try(Action fn, Lesser _ = default)
    {
        Guard.NotNull(fn);
        return Call<NoValue, NoValue>(() =>
        {
            fn();
            return default;
        });
    }

    internal static Promise<T> Call<T, TReturn>(Func<TReturn> fn)
    {
        Guard.NotNull(fn);
        try
        {
            return From<T, TReturn>(fn());
        }
        catch (Exception error)
        {
            return Reject<T>(error);
        }
    }
}
