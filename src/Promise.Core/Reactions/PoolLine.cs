namespace Promises;

/// <summary>Where a handler stands after joining its promise's <see cref="PoolLine"/>.</summary>
internal enum PlaceInLine
{
    /// <summary>No handler is ahead of it, so the caller must start it.</summary>
    First,

    /// <summary>The handler ahead of it will start it.</summary>
    Waiting,
}

/// <summary>
/// Makes the pool handlers of one promise run one at a time, in order (2.2.6). A queue gives that for free, but the pool has many
/// threads. So the settled promise's slot records whether one of its handlers is on the pool, and later ones stand in line behind it.
/// </summary>
internal static class PoolLine
{
    /// <summary>The state of a promise that is settled with one reaction waiting, which is about to start on the pool.</summary>
    public static Outcome StateWithFirst(Promise promise, IReaction reaction, Outcome outcome) => reaction.IsHandler ? Busy(promise, outcome) : outcome;

    /// <summary>Puts a handler of a settled promise in line.</summary>
    public static PlaceInLine Join(Promise promise, IReaction handler)
    {
        while (true)
        {
            var outcome = promise.SettledOutcome;
            if (outcome.Backlog is { } backlog)
            {
                if (backlog.TryJoinLine(handler) is { } place)
                {
                    return place;
                }
            }
            else if (outcome == Outcome.FulfilledAndPoolBusy)
            {
                // A second handler needs somewhere to wait.
                promise.TrySwap(outcome, outcome.With(Backlog.ForBusyPool(promise, Outcome.Fulfilled)));
            }
            else if (promise.TrySwap(outcome, Busy(promise, outcome)))
            {
                return PlaceInLine.First;
            }
        }
    }

    /// <summary>Takes the handler that has just run out of the line, and sees to it that the next in line runs.</summary>
    /// <param name="promise">The promise whose handler has run.</param>
    /// <param name="isThreadFree">False if this thread has its next job already. A second would have to wait if that one blocked.</param>
    /// <param name="thread">The calling thread.</param>
    public static void Leave(Promise promise, bool isThreadFree, ThreadData thread)
    {
        var wasAlone = promise.Slot == Outcome.FulfilledAndPoolBusy && promise.TrySwap(Outcome.FulfilledAndPoolBusy, Outcome.Fulfilled);
        if (wasAlone || promise.SettledOutcome.Backlog!.TakeNextInLine() is not { } next)
        {
            return;
        }

        if (isThreadFree && next.Scheduler == thread.Running)
        {
            thread.NextInLine = new(next, promise);
        }
        else
        {
            next.Scheduler!.Enqueue(new(next, promise), thread);
        }
    }

    // The usual case, one handler on a fulfilled promise, allocates nothing.
    private static Outcome Busy(Promise promise, Outcome outcome) =>
        outcome.IsFulfilled ? Outcome.FulfilledAndPoolBusy : outcome.With(Backlog.ForBusyPool(promise, outcome));
}
