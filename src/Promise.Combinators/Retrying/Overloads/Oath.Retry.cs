using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// Retry, for each kind of work.
public static partial class Oath
{
    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T> Retry<T>(
        Func<int, Promise<T>?> work, int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valued<T>(), work, Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Retry(
        Func<int, Promise?> work, int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valueless(), work, Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(
        in Func<int, IThenable<T>?> work, int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valued<T>(), work, Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(
        in Func<int, Task<T>> work, int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valued<T>(), work, Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Retry(
        in Func<int, Task> work, int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valueless(), work, Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(
        in Func<int, ValueTask<T>> work, int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valued<T>(), work, Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Retry(
        in Func<int, ValueTask> work, int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valueless(), work, Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise<T> Retry<T>(
        in Func<int, T> work, int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valued<T>(), work, Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Retry(
        in Action<int> work, int attempts, RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valueless(), Actions.AsFunc(work), Promise.Resolve, attempts, options, timeProvider, token);
}
