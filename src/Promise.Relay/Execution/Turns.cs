using Promises.Combinators;

namespace Promises.Relay;

/// <summary>Runs pieces of work one at a time, in order, for a request whose work shares one connection.</summary>
/// <remarks>
/// The turn passes only when the loop is idle, so whatever follows from one piece has made its loads before the next batch
/// closes. Work that loads gives up its turn, or it would wait for ever, and gets the result with a new turn.
/// </remarks>
internal sealed class Turns(PromiseScheduler loop) : IBatchGate
{
    // Guards the two fields below and the state of each turn, as a resolver may leave the loop.
    private readonly Queue<(Turn Turn, Deferred Granted)> _waiting = [];
    private Turn? _holder;
    private bool _isPassing;

    Promise IBatchGate.Run(Func<Promise> work) => Hold(() => work().Then(static () => true));

    Promise<T> IBatchGate.OnLoad<T>(Promise<T> load) => load;

    /// <summary>From inside other work, this counts as one of its loads.</summary>
    public Promise<T> Run<T>(Func<Promise<T>> work) => DataLoader.Gate is Turn outer ? outer.OnLoad(Hold(work)) : Hold(work);

    private async Promise<T> Hold<T>(Func<Promise<T>> work)
    {
        var turn = new Turn(this);
        await Take(turn);
        try
        {
            DataLoader.Gate = turn;
            return await Promise.Try(work);
        }
        finally
        {
            lock (_waiting)
            {
                turn.HasEnded = true;
            }

            PassWhenIdle();
        }
    }

    private Promise Take(Turn turn)
    {
        var granted = Promise.WithResolvers();
        lock (_waiting)
        {
            _waiting.Enqueue((turn, granted));
        }

        PassWhenIdle();
        return granted.Promise;
    }

    private void PassWhenIdle()
    {
        lock (_waiting)
        {
            if (_isPassing || _waiting.Count == 0)
            {
                return;
            }

            _isPassing = true;
        }

        loop.OnIdle(Pass);
    }

    private void Pass()
    {
        (Turn Turn, Deferred Granted) next;
        lock (_waiting)
        {
            _isPassing = false;
            if (_holder is { HasEnded: false, Waits: 0 } || !_waiting.TryDequeue(out next))
            {
                return;
            }

            _holder = next.Turn;
            _holder.Waits--;
        }

        next.Granted.Resolve();
        PassWhenIdle();
    }

    /// <summary>The gate that one piece of work sees.</summary>
    private sealed class Turn(Turns turns) : IBatchGate
    {
        /// <summary>How often it has yet to be given the turn: once to start, and once for each load.</summary>
        public int Waits { get; set; } = 1;

        public bool HasEnded { get; set; }

        public Promise Run(Func<Promise> work) => ((IBatchGate)turns).Run(work);

        public Promise<T> OnLoad<T>(Promise<T> load)
        {
            lock (turns._waiting)
            {
                Waits++;
            }

            turns.PassWhenIdle();
            return load.Finally(() => turns.Take(this));
        }
    }
}
