namespace Promises;

/// <summary>
/// Makes the pool handlers of one promise run one at a time, in order (2.2.6). A queue gives that for free; on the
/// pool, a handler holds its promise's turn from dispatch until it has run.
/// </summary>
internal static class PoolTurns
{
    /// <summary>The state to settle with when one reaction waits, on the pool: a handler takes the turn in the same swap.</summary>
    public static Outcome StateFor(IReaction reaction, Outcome outcome) => reaction.IsHandler ? Taken(outcome) : outcome;

    /// <summary>Gives a handler of a settled promise the turn, and the caller must then start it; or puts it in line.</summary>
    public static bool TryTake(Promise promise, IReaction handler)
    {
        while (true)
        {
            var outcome = promise.SettledOutcome;
            if (outcome.Backlog is { } backlog)
            {
                if (backlog.TryJoinLine(handler, out var hasTurn))
                {
                    return hasTurn;
                }
            }
            else if (outcome == Outcome.FulfilledInTurn)
            {
                promise.TrySwap(outcome, outcome.With(new(Outcome.Fulfilled, isDelivering: false)));
            }
            else if (promise.TrySwap(outcome, Taken(outcome)))
            {
                return true;
            }
        }
    }

    /// <summary>Ends the turn of the handler that has just run, and starts the next in line.</summary>
    public static void Release(Promise promise, Frame frame)
    {
        if ((promise.Slot != Outcome.FulfilledInTurn || !promise.TrySwap(Outcome.FulfilledInTurn, Outcome.Fulfilled))
            && promise.SettledOutcome.Backlog!.PassTurn(promise) is { } next)
        {
            Start(promise, next, frame);
        }
    }

    /// <summary>Starts the handler that has the turn.</summary>
    public static void Start(Promise promise, IReaction handler, Frame? ending) => ((PoolScheduler)handler.Scheduler!).Start(new(handler, promise), ending);

    // The usual case, one handler on a fulfilled promise, allocates nothing.
    private static Outcome Taken(Outcome free) => free.IsFulfilled ? Outcome.FulfilledInTurn : free.With(new(free, isDelivering: false));
}
