using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// Timeout with the token straight after the time, and of a promise with a token. `in` loses the tie over a default or null argument.
public static partial class Oath
{
    /// <include file="../../Docs.xml" path="docs/Timeout/*"/>
    /// <include file="../../Docs.xml" path="docs/Token/*"/>
    public static Promise<T> Timeout<T>(IThenable<T> promise, TimeSpan time, in CancellationToken token) =>
        Timeout(promise, time, null, token);

    /// <include file="../../Docs.xml" path="docs/Timeout/*"/>
    /// <include file="../../Docs.xml" path="docs/Token/*"/>
    public static Promise Timeout(IThenable promise, TimeSpan time, in CancellationToken token) =>
        Timeout(promise, time, null, token);

    /// <include file="../../Docs.xml" path="docs/Timeout/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    /// <include file="../../Docs.xml" path="docs/Token/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise<T> Timeout<T>(IThenable<T> promise, TimeSpan time, TimeProvider? timeProvider, in CancellationToken token) =>
        TimeLimit.Wait(new Valued<T>(), Guard.Wait(time), Guard.NotNull(promise).ToPromise(), timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Timeout/*"/>
    /// <include file="../../Docs.xml" path="docs/Provider/*"/>
    /// <include file="../../Docs.xml" path="docs/Token/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Timeout(IThenable promise, TimeSpan time, TimeProvider? timeProvider, in CancellationToken token) =>
        TimeLimit.Wait(new Valueless(), Guard.Wait(time), Inputs.Follow(Guard.NotNull(promise)), timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public static Promise<T> Timeout<T>(Func<CancellationToken, Promise<T>?> work, TimeSpan time, CancellationToken token) =>
        Timeout(work, time, null, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public static Promise Timeout(Func<CancellationToken, Promise?> work, TimeSpan time, CancellationToken token) =>
        Timeout(work, time, null, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Timeout<T>(in Func<CancellationToken, IThenable<T>?> work, TimeSpan time, CancellationToken token) =>
        Timeout(work, time, null, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Timeout<T>(in Func<CancellationToken, Task<T>> work, TimeSpan time, CancellationToken token) =>
        Timeout(work, time, null, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Timeout(in Func<CancellationToken, Task> work, TimeSpan time, CancellationToken token) =>
        Timeout(work, time, null, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Timeout<T>(in Func<CancellationToken, ValueTask<T>> work, TimeSpan time, CancellationToken token) =>
        Timeout(work, time, null, token);

    /// <include file="../../Docs.xml" path="docs/TimeoutWork/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Timeout(in Func<CancellationToken, ValueTask> work, TimeSpan time, CancellationToken token) =>
        Timeout(work, time, null, token);
}
