using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// MapStream, for each kind of sequence and of work. A sequence of both kinds is read without blocking.
public static partial class Oath
{
    /// <include file="../../Docs.xml" path="docs/MapStream/*"/>
    [OverloadResolutionPriority(4)]
    public static IAsyncEnumerable<TResult> MapStream<T, TResult>(
        IAsyncEnumerable<T> items, int limit, Func<T, CancellationToken, Promise<TResult>?> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfInput, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStream/*"/>
    [OverloadResolutionPriority(3)]
    public static IAsyncEnumerable<TResult> MapStream<T, TResult>(
        IAsyncEnumerable<T> items, int limit, in Func<T, CancellationToken, IThenable<TResult>?> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfInput, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStream/*"/>
    [OverloadResolutionPriority(3)]
    public static IAsyncEnumerable<TResult> MapStream<T, TResult>(
        IAsyncEnumerable<T> items, int limit, in Func<T, CancellationToken, Task<TResult>> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfInput, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStream/*"/>
    [OverloadResolutionPriority(3)]
    public static IAsyncEnumerable<TResult> MapStream<T, TResult>(
        IAsyncEnumerable<T> items, int limit, in Func<T, CancellationToken, ValueTask<TResult>> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfInput, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStream/*"/>
    [OverloadResolutionPriority(2)]
    public static IAsyncEnumerable<TResult> MapStream<T, TResult>(
        IEnumerable<T> items, int limit, Func<T, CancellationToken, Promise<TResult>?> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfInput, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStream/*"/>
    [OverloadResolutionPriority(1)]
    public static IAsyncEnumerable<TResult> MapStream<T, TResult>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, IThenable<TResult>?> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfInput, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStream/*"/>
    [OverloadResolutionPriority(1)]
    public static IAsyncEnumerable<TResult> MapStream<T, TResult>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, Task<TResult>> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfInput, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);

    /// <include file="../../Docs.xml" path="docs/MapStream/*"/>
    [OverloadResolutionPriority(1)]
    public static IAsyncEnumerable<TResult> MapStream<T, TResult>(
        IEnumerable<T> items, int limit, in Func<T, CancellationToken, ValueTask<TResult>> work, CancellationToken token = default) =>
        MappedStream.Create(ResultOrder.OfInput, items, limit, work, static Promise<TResult> (returned) => Promise.Resolve(returned), token);
}
