using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// MapLimit, for each kind of work.
public static partial class Oath
{
    /// <include file="../../Docs.xml" path="docs/MapLimit/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<TResult[]> MapLimit<T, TResult>(
        IEnumerable<T> items, int limit, Func<T, CancellationToken, Promise<TResult>?> work,
        CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunItems(Collect.Values<TResult>(), items, limit, work, Promise.Resolve, token, progress);

    /// <include file="../../Docs.xml" path="docs/MapLimit/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise MapLimit<T>(
        IEnumerable<T> items, int limit, Func<T, CancellationToken, Promise?> work,
        CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunItems(Collect.Nothing(), items, limit, work, Promise.Resolve, token, progress);

    /// <include file="../../Docs.xml" path="docs/MapLimit/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> MapLimit<T, TResult>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, IThenable<TResult>?> work,
        CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunItems(Collect.Values<TResult>(), items, limit, work, Promise.Resolve, token, progress);

    /// <include file="../../Docs.xml" path="docs/MapLimit/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> MapLimit<T, TResult>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, Task<TResult>> work,
        CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunItems(Collect.Values<TResult>(), items, limit, work, Promise.Resolve, token, progress);

    /// <include file="../../Docs.xml" path="docs/MapLimit/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise MapLimit<T>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, Task> work,
        CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunItems(Collect.Nothing(), items, limit, work, Promise.Resolve, token, progress);

    /// <include file="../../Docs.xml" path="docs/MapLimit/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> MapLimit<T, TResult>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, ValueTask<TResult>> work,
        CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunItems(Collect.Values<TResult>(), items, limit, work, Promise.Resolve, token, progress);

    /// <include file="../../Docs.xml" path="docs/MapLimit/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise MapLimit<T>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, ValueTask> work,
        CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunItems(Collect.Nothing(), items, limit, work, Promise.Resolve, token, progress);

    /// <include file="../../Docs.xml" path="docs/MapLimit/*"/>
    public static Promise<TResult[]> MapLimit<T, TResult>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, TResult> work,
        CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunItems(Collect.Values<TResult>(), items, limit, work, Promise.Resolve, token, progress);

    /// <include file="../../Docs.xml" path="docs/MapLimit/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise MapLimit<T>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, IThenable?> work,
        CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunItems(Collect.Nothing(), items, limit, work, Inputs.Follow, token, progress);

    /// <include file="../../Docs.xml" path="docs/MapLimit/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise MapLimit<T>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, ValueType?> work,
        CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunItems(Collect.Nothing(), items, limit, work, Promise.Cast, token, progress);

    /// <include file="../../Docs.xml" path="docs/MapLimit/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-1)]
    public static Promise MapLimit<T>(
        IEnumerable<T> items, in int limit, in Func<T, CancellationToken, object?> work,
        CancellationToken token = default, IProgress<WorkProgress>? progress = null, Lesser _ = default) =>
        Limits.RunItems(Collect.Nothing(), items, limit, work, Promise.Cast, token, progress);

    /// <include file="../../Docs.xml" path="docs/MapLimit/*"/>
    [OverloadResolutionPriority(-1)]
    public static Promise MapLimit<T>(
        IEnumerable<T> items, int limit, in Action<T, CancellationToken> work,
        CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunItems(Collect.Nothing(), items, limit, Actions.AsFunc(work), Promise.Resolve, token, progress);
}
