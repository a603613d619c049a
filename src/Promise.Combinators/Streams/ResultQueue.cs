namespace Promises.Combinators;

/// <summary>The work of a stream that is started and not yet read. This class gives it in the order of starting, as <c>MapStream</c> does.</summary>
/// <remarks>Only the stream's reader calls the members.</remarks>
internal class ResultQueue<T>
{
    private readonly Queue<Promise<T>> _results = new();

    public int Count => _results.Count;

    /// <summary>The promise for the next result to give, or null if no work is started.</summary>
    public Promise<T>? Next => _results.TryPeek(out var next) ? next : null;

    /// <summary>Whether <see cref="Next"/> has settled, or will in a job that is queued already.</summary>
    public virtual bool IsNextReady => Next is { State: not PromiseState.Pending };

    public virtual void Add(Promise<T> work) => _results.Enqueue(work);

    /// <summary>Takes the value of <see cref="Next"/>, which must be fulfilled.</summary>
    public T Take() => _results.Dequeue().Value;
}

/// <summary>
/// Gives results in the order of finishing, as <c>MapStreamUnordered</c> does. Each piece of work adds an empty placeholder to the queue, and
/// whichever work finishes fills the first placeholder that is empty.
/// </summary>
internal sealed class UnorderedResultQueue<T> : ResultQueue<T>
{
    // Guards the two fields below, which always have the same length, as work finishes on any thread.
    private readonly object _gate = new();
    private readonly Queue<Deferred<T>> _emptyPlaceholders = new();
    private readonly LinkedList<Promise<T>> _running = new();

    // No job runs while the reader blocks in a slow sequence, so the work that is likeliest to have finished is asked directly.
    public override bool IsNextReady
    {
        get
        {
            lock (_gate)
            {
                return base.IsNextReady || _running.First?.Value is { State: not PromiseState.Pending };
            }
        }
    }

    public override void Add(Promise<T> work)
    {
        // The stream's work group sees the failures, so a placeholder that is never read must not report one again.
        var placeholder = Promise.WithResolvers<T>();
        placeholder.Promise.MarkHandled();
        base.Add(placeholder.Promise);

        LinkedListNode<Promise<T>> place;
        lock (_gate)
        {
            _emptyPlaceholders.Enqueue(placeholder);
            place = _running.AddLast(work);
        }

        if (work.State == PromiseState.Pending)
        {
            work.Watch(new Watcher(_ => FillPlaceholder(place)));
        }
        else
        {
            FillPlaceholder(place);
        }
    }

    private void FillPlaceholder(LinkedListNode<Promise<T>> finished)
    {
        Deferred<T> placeholder;
        lock (_gate)
        {
            _running.Remove(finished);
            placeholder = _emptyPlaceholders.Dequeue();
        }

        placeholder.Resolve(finished.Value);
    }
}
