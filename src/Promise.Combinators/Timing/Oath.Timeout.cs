using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// Timeout.
public static partial class Oath
{
    /// <include file="../Docs.xml" path="docs/Timeout/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    public static Promise<T> Timeout<T>(IThenable<T> promise, TimeSpan time, TimeProvider? timeProvider = null) =>
        Timeout(promise, time, timeProvider, CancellationToken.None);

    /// <include file="../Docs.xml" path="docs/Timeout/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    public static Promise Timeout(IThenable promise, TimeSpan time, TimeProvider? timeProvider = null) =>
        Timeout(promise, time, timeProvider, CancellationToken.None);

    /// <include file="../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T> Timeout<T>(
        Func<CancellationToken, Promise<T>?> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        RunWithin(new Valued<T>(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Timeout(
        Func<CancellationToken, Promise?> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        RunWithin(new Valueless(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Timeout<T>(
        in Func<CancellationToken, IThenable<T>?> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        RunWithin(new Valued<T>(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Timeout<T>(
        in Func<CancellationToken, Task<T>> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        RunWithin(new Valued<T>(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Timeout(
        in Func<CancellationToken, Task> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        RunWithin(new Valueless(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Timeout<T>(
        in Func<CancellationToken, ValueTask<T>> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        RunWithin(new Valued<T>(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Timeout(
        in Func<CancellationToken, ValueTask> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        RunWithin(new Valueless(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    public static Promise<T> Timeout<T>(
        in Func<CancellationToken, T> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        RunWithin(new Valued<T>(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    public static Promise Timeout(
        in Action<CancellationToken> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        RunWithin(new Valueless(), Guard.Wait(time), Actions.AsFunc(work), Promise.Resolve, timeProvider, token);

    internal static TPromise WaitWithin<TPromise>(
        Operation<TPromise> operation, TimeSpan time, Promise promise, TimeProvider? timeProvider, CancellationToken token)
        where TPromise : Promise
    {
        operation.Obey(token);
        operation.Follow(promise);
        Expire(operation, time, timeProvider);
        return operation.Result;
    }

    private static TPromise RunWithin<TReturn, TPromise>(
        Operation<TPromise> operation, TimeSpan time, Func<CancellationToken, TReturn> work, Func<TReturn, Promise> follow,
        TimeProvider? timeProvider, CancellationToken token)
        where TPromise : Promise
    {
        Guard.NotNull(work);
        if (operation.Obey(token))
        {
            // The clock starts first, so that it can stop work that blocks.
            Expire(operation, time, timeProvider);
            operation.Run(work, follow);
        }

        return operation.Result;
    }

    private static void Expire(Operation operation, TimeSpan time, TimeProvider? timeProvider) =>
        operation.After(time, timeProvider, () => operation.Abort(new TimeoutException($"The work did not finish within {time}.")));
}
