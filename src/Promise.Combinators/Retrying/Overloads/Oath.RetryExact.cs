using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// The overloads of Oath.Retry.cs again, with no optional parameter. They are for compilers before C# 13, and a method group such as
// `Task<int> M(int)` beside `Promise<int> M(int, CancellationToken)`: each of those fits an overload with one `in`, which is a tie.
// An overload that needs no default value wins that tie.
//
// The token is `in`, so that a third argument of `new() { ... }` means the options. No form with a token takes work that gives a plain value
// or nothing: those compilers would choose it for work that returns a subclass of a promise, and make that the value.
public static partial class Oath
{
    /// <include file="../../Docs.xml" path="docs/Attempts/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public static Promise<T> Retry<T>(Func<int, Promise<T>?> work, int attempts) =>
        Retry(work, attempts, null, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/Attempts/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public static Promise Retry(Func<int, Promise?> work, int attempts) =>
        Retry(work, attempts, null, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/Attempts/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(in Func<int, IThenable<T>?> work, int attempts) =>
        Retry(work, attempts, null, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/Attempts/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(in Func<int, Task<T>> work, int attempts) =>
        Retry(work, attempts, null, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/Attempts/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Retry(in Func<int, Task> work, int attempts) =>
        Retry(work, attempts, null, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/Attempts/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(in Func<int, ValueTask<T>> work, int attempts) =>
        Retry(work, attempts, null, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/Attempts/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Retry(in Func<int, ValueTask> work, int attempts) =>
        Retry(work, attempts, null, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/Attempts/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise<T> Retry<T>(in Func<int, T> work, int attempts) =>
        Retry(work, attempts, null, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/Attempts/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Retry(in Action<int> work, int attempts) =>
        Retry(work, attempts, null, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/RetryWithOptions/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public static Promise<T> Retry<T>(Func<int, Promise<T>?> work, int attempts, RetryOptions? options) =>
        Retry(work, attempts, options, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/RetryWithOptions/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public static Promise Retry(Func<int, Promise?> work, int attempts, RetryOptions? options) =>
        Retry(work, attempts, options, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/RetryWithOptions/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(in Func<int, IThenable<T>?> work, int attempts, RetryOptions? options) =>
        Retry(work, attempts, options, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/RetryWithOptions/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(in Func<int, Task<T>> work, int attempts, RetryOptions? options) =>
        Retry(work, attempts, options, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/RetryWithOptions/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Retry(in Func<int, Task> work, int attempts, RetryOptions? options) =>
        Retry(work, attempts, options, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/RetryWithOptions/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(in Func<int, ValueTask<T>> work, int attempts, RetryOptions? options) =>
        Retry(work, attempts, options, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/RetryWithOptions/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Retry(in Func<int, ValueTask> work, int attempts, RetryOptions? options) =>
        Retry(work, attempts, options, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/RetryWithOptions/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise<T> Retry<T>(in Func<int, T> work, int attempts, RetryOptions? options) =>
        Retry(work, attempts, options, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/RetryWithOptions/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Retry(in Action<int> work, int attempts, RetryOptions? options) =>
        Retry(work, attempts, options, null, CancellationToken.None);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public static Promise<T> Retry<T>(Func<int, Promise<T>?> work, int attempts, in CancellationToken token) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public static Promise Retry(Func<int, Promise?> work, int attempts, in CancellationToken token) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(in Func<int, IThenable<T>?> work, int attempts, in CancellationToken token) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(in Func<int, Task<T>> work, int attempts, in CancellationToken token) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Retry(in Func<int, Task> work, int attempts, in CancellationToken token) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<T> Retry<T>(in Func<int, ValueTask<T>> work, int attempts, in CancellationToken token) =>
        Retry(work, attempts, null, null, token);

    /// <include file="../../Docs.xml" path="docs/RetryWithToken/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Retry(in Func<int, ValueTask> work, int attempts, in CancellationToken token) =>
        Retry(work, attempts, null, null, token);
}
