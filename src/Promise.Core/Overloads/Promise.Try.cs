using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

// Promises made by calling a function.
public partial class Promise
{
    /// <inheritdoc cref="Try(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T> Try<T>(Func<Promise<T>?> fn) => Call<T, Promise<T>?>(fn);

    /// <inheritdoc cref="Try(Action, Lesser)"/>
    [OverloadResolutionPriority(2)]
    public static Promise Try(Func<Promise?> fn) => Call<NoValue, Promise?>(fn);

    /// <inheritdoc cref="Try(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Try<T>(Func<IThenable<T>?> fn, Lesser _ = default) => Call<T, IThenable<T>?>(fn);

    /// <inheritdoc cref="Try(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Try<T>(Func<Task<T>> fn, Lesser _ = default) => Call<T, Task<T>>(fn);

    /// <inheritdoc cref="Try(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Promise Try(Func<Task> fn, Lesser _ = default) => Call<NoValue, Task>(fn);

    /// <inheritdoc cref="Try(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Try<T>(Func<ValueTask<T>> fn, Lesser _ = default) => Call<T, ValueTask<T>>(fn);

    /// <inheritdoc cref="Try(Action, Lesser)"/>
    [OverloadResolutionPriority(1)]
    public static Promise Try(Func<ValueTask> fn, Lesser _ = default) => Call<NoValue, ValueTask>(fn);

    /// <inheritdoc cref="Try(Action, Lesser)"/>
    public static Promise<T> Try<T>(Func<T> fn, Lesser _ = default) => Call<T, T>(fn);

    /// <summary>
    /// Calls a function now, on this thread. Its value, or the promise, task or thenable that it returns, or its exception becomes the promise.
    /// </summary>
    /// <exception cref="ArgumentNullException">The function is null.</exception>
    public static Promise Try(Action fn, Lesser _ = default)
    {
        Guard.NotNull(fn);
        return Call<NoValue, NoValue>([StackTraceHidden] () =>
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
