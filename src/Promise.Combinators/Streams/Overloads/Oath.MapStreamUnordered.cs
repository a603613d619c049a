using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// MapStreamUnordered. Each overload mirrors one of MapStream.
public static partial class Oath
{
    /// <include file="../../Docs.xml" path="docs/MapStreamUnordered/*"/>
    [OverloadResolutionPriority(4)]
    public static IAsyncEnumerable<TResult> MapStreamUnordered<T, TResult>(
        IAsyncEnumerable<T> items, int limit, Func<T, CancellationToken, Promise<TResult>?> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfFinishing, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStreamUnordered/*"/>
    [OverloadResolutionPriority(3)]
    public static IAsyncEnumerable<TResult> MapStreamUnordered<T, TResult>(
        IAsyncEnumerable<T> items, int limit, in Func<T, CancellationToken, IThenable<TResult>?> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfFinishing, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStreamUnordered/*"/>
    [OverloadResolutionPriority(3)]
    public static IAsyncEnumerable<TResult> MapStreamUnordered<T, TResult>(
        IAsyncEnumerable<T> items, int limit, in Func<T, CancellationToken, Task<TResult>> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfFinishing, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStreamUnordered/*"/>
    [OverloadResolutionPriority(3)]
    public static IAsyncEnumerable<TResult> MapStreamUnordered<T, TResult>(
        IAsyncEnumerable<T> items, int limit, in Func<T, CancellationToken, ValueTask<TResult>> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfFinishing, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStreamUnordered/*"/>
    [OverloadResolutionPriority(2)]
    public static IAsyncEnumerable<TResult> MapStreamUnordered<T, TResult>(
        IEnumerable<T> items, int limit, Func<T, CancellationToken, Promise<TResult>?> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfFinishing, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStreamUnordered/*"/>
    [OverloadResolutionPriority(1)]
    public static IAsyncEnumerable<TResult> MapStreamUnordered<T, TResult>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, IThenable<TResult>?> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfFinishing, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStreamUnordered/*"/>
    [OverloadResolutionPriority(1)]
    public static IAsyncEnumerable<TResult> MapStreamUnordered<T, TResult>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, Task<TResult>> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfFinishing, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStreamUnordered/*"/>
    [OverloadResolutionPriority(1)]
    public static IAsyncEnumerable<TResult> MapStreamUnordered<T, TResult>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, ValueTask<TResult>> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfFinishing, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);
}
