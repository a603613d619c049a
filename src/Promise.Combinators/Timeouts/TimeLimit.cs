using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>The two kinds of <c>Oath.Timeout</c>: a limit on a wait, and a limit on work. Every overload is one call into this.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class TimeLimit
{
    /// <summary>Waits for a promise that somebody else started, and so neither cancels it nor has a scope wait for it.</summary>
    public static TPromise Wait<TPromise>(
        Operation<TPromise> operation, TimeSpan time, Promise promise, TimeProvider? timeProvider, CancellationToken token)
        where TPromise : Promise
    {
        operation.Obey(token);
        operation.Follow(promise);
        operation.ExpireAfter(time, timeProvider);
        return operation.Result;
    }

    /// <summary>Starts work, and cancels it when the time runs out.</summary>
    public static TPromise Run<TReturn, TPromise>(
        Operation<TPromise> operation, TimeSpan time, Func<CancellationToken, TReturn> work, Func<TReturn, Promise> follow,
        TimeProvider? timeProvider, CancellationToken token)
        where TPromise : Promise
    {
        Guard.NotNull(work);
        if (operation.Begin(token))
        {
            // The clock starts first, so that it can stop work that blocks.
            operation.ExpireAfter(time, timeProvider);
            operation.Run(work, follow);
        }

        return operation.Result;
    }
}
