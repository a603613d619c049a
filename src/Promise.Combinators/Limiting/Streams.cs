using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>Maps a sequence to a stream. All of it happens inside the reader's calls, so it needs no lock and cannot run ahead.</summary>
internal static class Streams
{
    public static IAsyncEnumerable<TResult> Map<T, TReturn, TResult>(
        IAsyncEnumerable<T> items, int limit, Func<T, CancellationToken, TReturn> work, Func<TReturn, Promise<TResult>> follow, CancellationToken token)
    {
        Guard.NotNull(work);
        var context = ExecutionContext.Capture();
        return Read(Guard.NotNull(items), Guard.AtLeastOne(limit), (item, token) => Work.In(context, () => follow(work(item, token))), token);
    }

    public static async IAsyncEnumerable<T> From<T>(IEnumerable<T> items)
    {
        foreach (var item in items)
        {
            yield return item;
        }
    }

    private static async IAsyncEnumerable<TResult> Read<T, TResult>(
        IAsyncEnumerable<T> items, int limit, Func<T, CancellationToken, Promise<TResult>> work, [EnumeratorCancellation] CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        var scope = new Scope(token);
        var hasLeft = true;
        Exception? reason;
        try
        {
            var source = scope.Use(items.GetAsyncEnumerator(scope.Token));
            Func<CancellationToken, Promise<bool>> moveNext = _ => Promise.Resolve(source.MoveNextAsync());
            Func<CancellationToken, Promise<TResult>> startCurrent = given => work(source.Current, given);
            var started = new Queue<Promise<TResult>>();
            var hasMore = true;
            Promise<bool>? next = null;
            while (!token.IsCancellationRequested)
            {
                hasMore &= !scope.Token.IsCancellationRequested;
                next ??= hasMore && started.Count < limit ? scope.Start(moveNext, Promise.Reject<bool>) : null;
                started.TryPeek(out var first);
                if (next is { State: not PromiseState.Pending })
                {
                    hasMore = next is { State: PromiseState.Fulfilled, Value: true } && !scope.Token.IsCancellationRequested;
                    next = null;
                    if (hasMore)
                    {
                        started.Enqueue(scope.Start(startCurrent, Promise.Reject<TResult>));
                    }
                }
                else if (first?.State == PromiseState.Fulfilled)
                {
                    yield return started.Dequeue().Value;
                }
                else if (first is null ? next is null : first.State == PromiseState.Rejected)
                {
                    break;
                }
                else
                {
                    // A result must not wait for a slow sequence, nor the next item for a slow result.
                    await Oath.Always(first is null || next is null ? (Promise?)first ?? next! : Promise.Race(first, next));
                }
            }

            hasLeft = false;
        }
        finally
        {
            if (hasLeft)
            {
                Work.CleanUp(static scope => scope.Cancel(), scope);
            }

            // Thrown at a reader that has left, a failure could take the place of the reader's own.
            if ((reason = await scope.End(Promise.Resolve())) is not null && hasLeft)
            {
                Work.Report(reason);
            }
        }

        if (reason is not null)
        {
            await Promise.Reject(reason);
        }
    }
}
