namespace Promises;

/// <summary>
/// One promise made from many. One observer serves all the inputs, so an input costs no allocation, and results are
/// read from the inputs themselves at the end. Once it has ended, it detaches from the inputs that are still pending.
/// </summary>
/// <typeparam name="T">The type of the result's value.</typeparam>
internal sealed class Aggregate<T> : Observer
{
    private readonly EndedBy _endedBy;
    private readonly Func<Promise[], T>? _collect;

    // Taken by whoever ends the wait.
    private Promise<T>? _result;

    // Cleared when one input ends the wait early. A waitlist may keep this observer a while longer, and must not keep the others through it.
    private Promise[]? _inputs;

    // The inputs before this index have settled without ending the wait. Racing writes can only set it back, which is safe.
    private int _cursor;

    private Aggregate(Promise<T> result, Promise[] inputs, EndedBy endedBy, Func<Promise[], T>? collect)
    {
        _result = result;
        _inputs = inputs;
        _endedBy = endedBy;
        _collect = collect;
    }

    public override bool IsObsolete => Volatile.Read(ref _result) is null;

    /// <param name="promises">The inputs.</param>
    /// <param name="endedBy">The outcomes that settle the result at once.</param>
    /// <param name="collect">
    /// Makes the value if every input settles without ending the wait early. It must call no user code. If it is null, the result is rejected instead.
    /// </param>
    public static Promise<T> Start<TInput>(IEnumerable<TInput?> promises, EndedBy endedBy, Func<Promise[], T>? collect = null)
        where TInput : Promise
    {
        Guard.NotNull(promises);
        var thread = ThreadData.Current;
        var result = new Promise<T>();
        if (Inputs.Read(promises, result, thread) is not { } inputs)
        {
            return result;
        }

        var aggregate = new Aggregate<T>(result, inputs, endedBy, collect);
        foreach (var input in inputs)
        {
            StateMachine.Attach(input, aggregate, thread);
        }

        if (inputs.Length == 0 && endedBy != EndedBy.Either)
        {
            aggregate.Finish(inputs, thread);
        }

        // If an input ended the wait meanwhile, that thread could not detach from the inputs that came later.
        if (aggregate.IsObsolete)
        {
            aggregate.DetachFrom(inputs);
        }

        return result;
    }

    protected override void OnSettled(Promise source, ThreadData thread)
    {
        if (!EndsTheWait(source.SettledOutcome))
        {
            Advance(thread);
        }
        else if (Interlocked.Exchange(ref _result, null) is { } result)
        {
            DetachFrom(_inputs!);
            _inputs = null;
            result.SettleAs(source, thread);
        }
    }

    private bool EndsTheWait(Outcome outcome) => (_endedBy & (outcome.IsFulfilled ? EndedBy.Fulfilment : EndedBy.Rejection)) != 0;

    // Moves the cursor past the settled inputs, which costs less than an atomic countdown. Every settler has passed a full
    // fence since it claimed its promise, so the last of them sees all the others as settled.
    private void Advance(ThreadData thread)
    {
        if (_inputs is not { } inputs)
        {
            return;
        }

        var next = Volatile.Read(ref _cursor);
        while (next < inputs.Length && inputs[next].FindOutcome() is { } outcome && !EndsTheWait(outcome))
        {
            next++;
            _cursor = next;
        }

        if (next == inputs.Length && !IsObsolete)
        {
            Finish(inputs, thread);
        }
    }

    private void Finish(Promise[] inputs, ThreadData thread)
    {
        if (Interlocked.Exchange(ref _result, null) is not { } result)
        {
            return;
        }

        if (_collect is not null)
        {
            result.Fulfill(_collect(inputs), thread);
        }
        else
        {
            result.Reject(new AggregateException("No promise was fulfilled.", inputs.Select(input => input.Reason)), thread);
        }
    }

    private void DetachFrom(Promise[] inputs)
    {
        foreach (var input in inputs)
        {
            StateMachine.Detach(input, this);
        }
    }
}

/// <summary>Which outcomes of an input settle an <see cref="Aggregate{T}"/> at once.</summary>
[Flags]
internal enum EndedBy
{
    Neither = 0,
    Fulfilment = 1,
    Rejection = 2,
    Either = Fulfilment | Rejection,
}
