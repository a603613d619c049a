using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>Records the order in which promises settle, for any number of readers.</summary>
internal sealed class CompletionOrder : IPromiseWatcher
{
    private readonly Exception? _failure;
    private readonly int _count;

    // Both guarded by _settled. _next is the promise that readers who have caught up wait for.
    private readonly List<Promise> _settled = [];
    private Deferred? _next;

    public CompletionOrder(IReadOnlyList<Promise>? inputs, Exception? failure)
    {
        (_count, _failure) = (inputs?.Count ?? 0, failure);

        // The pool runs the handlers of different promises in any order. A queue keeps the order of settling.
        using var scope = PromiseScheduler.Current == PromiseScheduler.ThreadPool ? new OneAtATime().Enter() : null;
        foreach (var input in inputs ?? [])
        {
            input.Watch(this);
        }
    }

    public async IAsyncEnumerable<T> Read<T>(Func<Promise, T> outcomeOf, [EnumeratorCancellation] CancellationToken token = default)
    {
        if (_failure is not null)
        {
            await Promise.Reject(_failure);
        }

        for (var index = 0; index < _count; index++)
        {
            token.ThrowIfCancellationRequested();
            if (WaitFor(index) is { } next)
            {
                await Valueless.Until(next, token);
            }

            yield return outcomeOf(At(index));
        }
    }

    /// <summary>Null if that many have settled already.</summary>
    private Promise? WaitFor(int index)
    {
        lock (_settled)
        {
            return index < _settled.Count ? null : (_next ??= Promise.WithResolvers()).Promise;
        }
    }

    private Promise At(int index)
    {
        lock (_settled)
        {
            return _settled[index];
        }
    }

    void IPromiseWatcher.OnSettled(Promise promise)
    {
        Deferred? next;
        lock (_settled)
        {
            _settled.Add(promise);
            (next, _next) = (_next, null);
        }

        next?.Resolve();
    }

    private sealed class OneAtATime : PromiseScheduler
    {
        protected override void Schedule(Action runJobs) =>
            System.Threading.ThreadPool.UnsafeQueueUserWorkItem(static state => ((Action)state!)(), runJobs);
    }
}
