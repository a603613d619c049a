using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>Makes a <see cref="MappedStream{T, TResult}"/>. Every overload of <c>MapStream</c> and <c>MapStreamUnordered</c> is one call into this.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class MappedStream
{
    public static IAsyncEnumerable<TResult> Create<T, TReturn, TResult>(
        ResultOrder order, IAsyncEnumerable<T> items, int limit, Func<T, CancellationToken, TReturn> work, Func<TReturn, Promise<TResult>> follow,
        CancellationToken token)
    {
        Guard.NotNull(work);
        return new MappedStream<T, TResult>(order, Guard.NotNull(items), Guard.AtLeastOne(limit), Work.Returning(work, follow), token);
    }

    public static IAsyncEnumerable<TResult> Create<T, TReturn, TResult>(
        ResultOrder order, IEnumerable<T> items, int limit, Func<T, CancellationToken, TReturn> work, Func<TReturn, Promise<TResult>> follow,
        CancellationToken token) =>
        Create(order, new SyncSequence<T>(Guard.NotNull(items)), limit, work, follow, token);
}

/// <summary>The order in which a stream gives its results.</summary>
internal enum ResultOrder
{
    OfInput,
    OfFinishing,
}

/// <summary>A sequence and the work for each item. It holds only the arguments of the call; a <see cref="MappedReading{T, TResult}"/> does the rest.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class MappedStream<T, TResult>(
    ResultOrder order, IAsyncEnumerable<T> items, int limit, Func<(T, CancellationToken), Promise<TResult>> work, CancellationToken token)
    : IAsyncEnumerable<TResult>
{
    private readonly ExecutionContext? _flow = ExecutionContext.Capture();

    public IAsyncEnumerator<TResult> GetAsyncEnumerator(CancellationToken cancellationToken = default)
    {
        var results = order == ResultOrder.OfInput ? new ResultQueue<TResult>() : new UnorderedResultQueue<TResult>();
        return new MappedReading<T, TResult>(items, limit, CallWork, results, token, cancellationToken);
    }

    /// <summary>Calls the work with the <c>AsyncLocal</c> values of the call that made the stream, not those of the reader.</summary>
    private Promise<TResult> CallWork(T item, CancellationToken given) => Work.In(_flow, () => Work.Call(work, (item, given), Promise.Reject<TResult>));
}
