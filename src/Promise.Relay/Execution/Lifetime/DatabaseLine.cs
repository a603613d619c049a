using Promises.Combinators;

namespace Promises.Relay;

/// <summary>
/// The line in which a request's work queues for one database connection. It serves <c>InTurn</c> and
/// <see cref="RelayOptions.SerialBatches"/>: one piece of work has the database at a time, in the order of arrival.
/// </summary>
/// <remarks>
/// Work that makes a load lets go of the database, because the load's batch may need it, and both would wait for ever.
/// When the load has settled, the work queues again, and gets the result once it has the database back.
/// </remarks>
internal sealed class DatabaseLine(PromiseScheduler loop)
{
    // Guards the three fields below and the state of each caller, as a resolver may leave the loop.
    private readonly Lock _lock = new();
    private readonly Queue<(Caller Caller, Deferred Admitted)> _waiting = [];
    private Caller? _lastAdmitted;
    private bool _isAdvanceScheduled;

    /// <summary>If the calling code is itself work of the line, has it let go of the database while it waits for other work, as for a load.</summary>
    public static Promise<T> LetGoIfNested<T>(Promise<T> otherWork) => DataLoader.Gate is Caller outer ? outer.LetGoUntil(otherWork) : otherWork;

    /// <summary>Runs work when it reaches the front.</summary>
    /// <param name="work">The work.</param>
    /// <param name="gate">What the work's own loads go through.</param>
    public async Promise<T> Run<T>(Func<Promise<T>> work, IBatchGate gate)
    {
        var caller = new Caller(this, gate);
        await Queue(caller);
        try
        {
            DataLoader.Gate = caller;
            return await Promise.Try(work);
        }
        finally
        {
            lock (_lock)
            {
                caller.HasFinished = true;
            }

            AdvanceWhenIdle();
        }
    }

    /// <summary>Lets the line move on past work that has been given up on, and that may never finish.</summary>
    public void SkipCurrent()
    {
        lock (_lock)
        {
            _lastAdmitted = null;
        }

        AdvanceWhenIdle();
    }

    private Promise Queue(Caller caller)
    {
        var admitted = Promise.WithResolvers();
        lock (_lock)
        {
            _waiting.Enqueue((caller, admitted));
        }

        AdvanceWhenIdle();
        return admitted.Promise;
    }

    // Not at once: the handlers of the work that has just finished make loads, and those should join the batch that is next in line.
    private void AdvanceWhenIdle()
    {
        lock (_lock)
        {
            if (_isAdvanceScheduled || _waiting.Count == 0)
            {
                return;
            }

            _isAdvanceScheduled = true;
        }

        loop.OnIdle(Advance);
    }

    private void Advance()
    {
        Deferred admitted;
        lock (_lock)
        {
            _isAdvanceScheduled = false;
            if (_waiting.Count == 0 || _lastAdmitted is { NeedsDatabase: true })
            {
                return;
            }

            (_lastAdmitted, admitted) = _waiting.Dequeue();
            _lastAdmitted.AdmissionsToCome--;
        }

        admitted.Resolve();

        // That caller may have finished already, or still wait for another load. Then nothing else would move the line on.
        AdvanceWhenIdle();
    }

    /// <summary>One piece of work in the line. It is also the gate of that work, and so learns of its loads.</summary>
    private sealed class Caller(DatabaseLine line, IBatchGate gate) : IBatchGate
    {
        /// <summary>How often it has yet to reach the front: once to start, and once for each load.</summary>
        public int AdmissionsToCome { get; set; } = 1;

        public bool HasFinished { get; set; }

        public bool NeedsDatabase => !HasFinished && AdmissionsToCome == 0;

        public Promise Run(Func<Promise> work) => gate.Run(work);

        public Promise<T> OnLoad<T>(Promise<T> load) => LetGoUntil(gate.OnLoad(load));

        /// <summary>Gives a promise that settles as this one does, but only when the caller has the database again.</summary>
        public Promise<T> LetGoUntil<T>(Promise<T> promise)
        {
            lock (line._lock)
            {
                AdmissionsToCome++;
            }

            line.AdvanceWhenIdle();
            return promise.Finally(() => line.Queue(this));
        }
    }
}
