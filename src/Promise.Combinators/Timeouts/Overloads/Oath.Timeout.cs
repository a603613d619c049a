using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// Timeout of a promise, and of each kind of work.
public static partial class Oath
{
    /// <include file="../../Docs.xml" path="docs/Timeout/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    public static Promise<T> Timeout<T>(IThenable<T> promise, TimeSpan time, TimeProvider? timeProvider = null) =>
        Timeout(promise, time, timeProvider, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/Timeout/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    public static Promise Timeout(IThenable promise, TimeSpan time, TimeProvider? timeProvider = null) =>
        Timeout(promise, time, timeProvider, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T> Timeout<T>(
        Func<CancellationToken, Promise<T>?> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        TimeLimit.Run(new Valued<T>(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Timeout(
        Func<CancellationToken, Promise?> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        TimeLimit.Run(new Valueless(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Timeout<T>(
        in Func<CancellationToken, IThenable<T>?> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        TimeLimit.Run(new Valued<T>(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Timeout<T>(
        in Func<CancellationToken, Task<T>> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        TimeLimit.Run(new Valued<T>(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Timeout(
        in Func<CancellationToken, Task> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        TimeLimit.Run(new Valueless(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Timeout<T>(
        in Func<CancellationToken, ValueTask<T>> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        TimeLimit.Run(new Valued<T>(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Timeout(
        in Func<CancellationToken, ValueTask> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        TimeLimit.Run(new Valueless(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise<T> Timeout<T>(
        in Func<CancellationToken, T> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        TimeLimit.Run(new Valued<T>(), Guard.Wait(time), work, Promise.Resolve, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Timeout(
        in Action<CancellationToken> work, TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        TimeLimit.Run(new Valueless(), Guard.Wait(time), Actions.AsFunc(work), Promise.Resolve, timeProvider, token);
}
