using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// RateLimit and Sequence, for each kind of closure. There is none for a list of Action: it would take a list that mixes
// kinds, such as [() => Save(), () => Log()], and drop what the closures return.
public static partial class Oath
{
    /// <include file="../../Docs.xml" path="docs/RateLimit/*"/>
    /// <include file="../../Docs.xml" path="docs/AbortOption/*"/>
    /// <include file="../../Docs.xml" path="docs/Limited/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<Settlement<T>[]> RateLimit<T>(
        int limit, IEnumerable<Func<Promise<T>?>> closures,
        bool rejectShouldAbort = false, CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunClosures(Collect.Outcomes<T>(), limit, closures, Promise.Resolve, rejectShouldAbort, token, progress);

    /// <include file="../../Docs.xml" path="docs/RateLimit/*"/>
    /// <include file="../../Docs.xml" path="docs/AbortOption/*"/>
    /// <include file="../../Docs.xml" path="docs/Limited/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<Settlement[]> RateLimit(
        int limit, IEnumerable<Func<Promise?>> closures,
        bool rejectShouldAbort = false, CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunClosures(Collect.Outcomes(), limit, closures, Promise.Resolve, rejectShouldAbort, token, progress);

    /// <include file="../../Docs.xml" path="docs/RateLimit/*"/>
    /// <include file="../../Docs.xml" path="docs/AbortOption/*"/>
    /// <include file="../../Docs.xml" path="docs/Limited/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<Settlement<T>[]> RateLimit<T>(
        int limit, in IEnumerable<Func<IThenable<T>?>> closures,
        bool rejectShouldAbort = false, CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunClosures(Collect.Outcomes<T>(), limit, closures, Promise.Resolve, rejectShouldAbort, token, progress);

    /// <include file="../../Docs.xml" path="docs/RateLimit/*"/>
    /// <include file="../../Docs.xml" path="docs/AbortOption/*"/>
    /// <include file="../../Docs.xml" path="docs/Limited/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<Settlement<T>[]> RateLimit<T>(
        int limit, in IEnumerable<Func<Task<T>>> closures,
        bool rejectShouldAbort = false, CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunClosures(Collect.Outcomes<T>(), limit, closures, Promise.Resolve, rejectShouldAbort, token, progress);

    /// <include file="../../Docs.xml" path="docs/RateLimit/*"/>
    /// <include file="../../Docs.xml" path="docs/AbortOption/*"/>
    /// <include file="../../Docs.xml" path="docs/Limited/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<Settlement[]> RateLimit(
        int limit, in IEnumerable<Func<Task>> closures,
        bool rejectShouldAbort = false, CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunClosures(Collect.Outcomes(), limit, closures, Promise.Resolve, rejectShouldAbort, token, progress);

    /// <include file="../../Docs.xml" path="docs/RateLimit/*"/>
    /// <include file="../../Docs.xml" path="docs/AbortOption/*"/>
    /// <include file="../../Docs.xml" path="docs/Limited/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<Settlement<T>[]> RateLimit<T>(
        int limit, in IEnumerable<Func<ValueTask<T>>> closures,
        bool rejectShouldAbort = false, CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunClosures(Collect.Outcomes<T>(), limit, closures, Promise.Resolve, rejectShouldAbort, token, progress);

    /// <include file="../../Docs.xml" path="docs/RateLimit/*"/>
    /// <include file="../../Docs.xml" path="docs/AbortOption/*"/>
    /// <include file="../../Docs.xml" path="docs/Limited/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<Settlement[]> RateLimit(
        int limit, in IEnumerable<Func<ValueTask>> closures,
        bool rejectShouldAbort = false, CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunClosures(Collect.Outcomes(), limit, closures, Promise.Resolve, rejectShouldAbort, token, progress);

    /// <include file="../../Docs.xml" path="docs/RateLimit/*"/>
    /// <include file="../../Docs.xml" path="docs/AbortOption/*"/>
    /// <include file="../../Docs.xml" path="docs/Limited/*"/>
    public static Promise<Settlement<T>[]> RateLimit<T>(
        int limit, in IEnumerable<Func<T>> closures,
        bool rejectShouldAbort = false, CancellationToken token = default, IProgress<WorkProgress>? progress = null) =>
        Limits.RunClosures(Collect.Outcomes<T>(), limit, closures, Promise.Resolve, rejectShouldAbort, token, progress);

    /// <include file="../../Docs.xml" path="docs/RateLimit/*"/>
    /// <include file="../../Docs.xml" path="docs/Limit/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<Settlement<T>[]> RateLimit<T>(int limit, params Func<Promise<T>?>[] closures) =>
        RateLimit(limit, closures.AsEnumerable());

    /// <include file="../../Docs.xml" path="docs/RateLimit/*"/>
    /// <include file="../../Docs.xml" path="docs/Limit/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<Settlement[]> RateLimit(int limit, params Func<Promise?>[] closures) =>
        RateLimit(limit, closures.AsEnumerable());

    /// <include file="../../Docs.xml" path="docs/Sequence/*"/>
    /// <include file="../../Docs.xml" path="docs/Token/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T[]> Sequence<T>(IEnumerable<Func<Promise<T>?>> closures, CancellationToken token = default) =>
        Limits.RunClosures(Collect.Values<T>(), 1, closures, Promise.Resolve, rejectShouldAbort: true, token, null);

    /// <include file="../../Docs.xml" path="docs/Sequence/*"/>
    /// <include file="../../Docs.xml" path="docs/Token/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Sequence(IEnumerable<Func<Promise?>> closures, CancellationToken token = default) =>
        Limits.RunClosures(Collect.Nothing(), 1, closures, Promise.Resolve, rejectShouldAbort: true, token, null);

    /// <include file="../../Docs.xml" path="docs/Sequence/*"/>
    /// <include file="../../Docs.xml" path="docs/Token/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Sequence<T>(in IEnumerable<Func<IThenable<T>?>> closures, CancellationToken token = default) =>
        Limits.RunClosures(Collect.Values<T>(), 1, closures, Promise.Resolve, rejectShouldAbort: true, token, null);

    /// <include file="../../Docs.xml" path="docs/Sequence/*"/>
    /// <include file="../../Docs.xml" path="docs/Token/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Sequence<T>(in IEnumerable<Func<Task<T>>> closures, CancellationToken token = default) =>
        Limits.RunClosures(Collect.Values<T>(), 1, closures, Promise.Resolve, rejectShouldAbort: true, token, null);

    /// <include file="../../Docs.xml" path="docs/Sequence/*"/>
    /// <include file="../../Docs.xml" path="docs/Token/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Sequence(in IEnumerable<Func<Task>> closures, CancellationToken token = default) =>
        Limits.RunClosures(Collect.Nothing(), 1, closures, Promise.Resolve, rejectShouldAbort: true, token, null);

    /// <include file="../../Docs.xml" path="docs/Sequence/*"/>
    /// <include file="../../Docs.xml" path="docs/Token/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Sequence<T>(in IEnumerable<Func<ValueTask<T>>> closures, CancellationToken token = default) =>
        Limits.RunClosures(Collect.Values<T>(), 1, closures, Promise.Resolve, rejectShouldAbort: true, token, null);

    /// <include file="../../Docs.xml" path="docs/Sequence/*"/>
    /// <include file="../../Docs.xml" path="docs/Token/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Sequence(in IEnumerable<Func<ValueTask>> closures, CancellationToken token = default) =>
        Limits.RunClosures(Collect.Nothing(), 1, closures, Promise.Resolve, rejectShouldAbort: true, token, null);

    /// <include file="../../Docs.xml" path="docs/Sequence/*"/>
    /// <include file="../../Docs.xml" path="docs/Token/*"/>
    public static Promise<T[]> Sequence<T>(in IEnumerable<Func<T>> closures, CancellationToken token = default) =>
        Limits.RunClosures(Collect.Values<T>(), 1, closures, Promise.Resolve, rejectShouldAbort: true, token, null);

    /// <include file="../../Docs.xml" path="docs/Sequence/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T[]> Sequence<T>(params Func<Promise<T>?>[] closures) =>
        Sequence(closures.AsEnumerable());

    /// <include file="../../Docs.xml" path="docs/Sequence/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Sequence(params Func<Promise?>[] closures) =>
        Sequence(closures.AsEnumerable());
}
