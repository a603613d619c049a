using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// Retry with the token straight after the count, and with work that is given the token. A method group that has both shapes
// of work must bind to the one with no token, so these rank below all of those: by priority, and before C# 13 by one more `in`.
// A third argument of `new() { ... }` must mean the options, so a token in that place is `in` too, and is followed by Lesser.
public static partial class Oath
{
    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public static Promise<T> Retry<T>(Func<int, Promise<T>?> work, int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public static Promise Retry(Func<int, Promise?> work, int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(in Func<int, IThenable<T>?> work, int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(in Func<int, Task<T>> work, int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Retry(in Func<int, Task> work, int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(in Func<int, ValueTask<T>> work, int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Retry(in Func<int, ValueTask> work, int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [OverloadResolutionPriority(-1)]
    public static Promise<T> Retry<T>(
        in Func<int, CancellationToken, Promise<T>?> work, int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valued<T>(), Attempts.Given(work, token), Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [OverloadResolutionPriority(-1)]
    public static Promise Retry(
        in Func<int, CancellationToken, Promise?> work, int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valueless(), Attempts.Given(work, token), Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-2)]
    public static Promise<T> Retry<T>(
        in Func<int, CancellationToken, IThenable<T>?> work, in int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valued<T>(), Attempts.Given(work, token), Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [OverloadResolutionPriority(-2)]
    public static Promise<T> Retry<T>(
        in Func<int, CancellationToken, Task<T>> work, in int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valued<T>(), Attempts.Given(work, token), Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [OverloadResolutionPriority(-2)]
    public static Promise Retry(
        in Func<int, CancellationToken, Task> work, in int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valueless(), Attempts.Given(work, token), Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-2)]
    public static Promise<T> Retry<T>(
        in Func<int, CancellationToken, ValueTask<T>> work, in int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valued<T>(), Attempts.Given(work, token), Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/Retry/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-2)]
    public static Promise Retry(
        in Func<int, CancellationToken, ValueTask> work, in int attempts,
        RetryOptions? options = null, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        Attempts.Run(new Valueless(), Attempts.Given(work, token), Promise.Resolve, attempts, options, timeProvider, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-1)]
    public static Promise<T> Retry<T>(in Func<int, CancellationToken, Promise<T>?> work, int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-1)]
    public static Promise Retry(in Func<int, CancellationToken, Promise?> work, int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-2)]
    public static Promise<T> Retry<T>(in Func<int, CancellationToken, IThenable<T>?> work, in int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-2)]
    public static Promise<T> Retry<T>(in Func<int, CancellationToken, Task<T>> work, in int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-2)]
    public static Promise Retry(in Func<int, CancellationToken, Task> work, in int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-2)]
    public static Promise<T> Retry<T>(in Func<int, CancellationToken, ValueTask<T>> work, in int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-2)]
    public static Promise Retry(in Func<int, CancellationToken, ValueTask> work, in int attempts, in CancellationToken token, Lesser _ = default) =>
        Retry(work, attempts, null, null, token);
}
