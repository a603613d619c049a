using Promises.Combinators;

namespace Promises.Relay;

/// <summary>A request, or one write of a mutation, as the owner of work: it decides whether work may start, and waits for it to stop.</summary>
/// <remarks>
/// A walk waits for what a resolver returns. An owner waits for what may outlive that: loads, batches, <c>InTurn</c> and
/// <c>InScope</c>. For example, <c>Promise.All</c> is rejected with its first failure, while the other loads go on.
/// A resolver may leave the loop, so any thread may bring work here.
/// </remarks>
internal sealed class WorkOwner
{
    private static readonly AsyncLocal<WorkOwner?> s_current = new();

    // Guards the three fields below.
    private readonly Lock _lock = new();

    // One promise for each piece of work, fulfilled when that piece has stopped.
    private readonly List<Promise> _running = [];

    // Loads and list items. A load tells of a batch that is still to come, such as one whose window is open.
    private readonly List<Promise> _expected = [];

    private volatile Phase _phase;

    public WorkOwner(RequestState request, WorkOwner? enclosing)
    {
        Request = request;
        Enclosing = enclosing;
        Gate = new OwnerGate(this, usesLine: request.Settings.SerialBatches);
    }

    private enum Phase
    {
        /// <summary>Work may start, unless the request is aborted.</summary>
        Open,

        /// <summary>Nobody waits for the work any longer, though some is still running. No more may start.</summary>
        GivenUp,

        /// <summary>All work has stopped, and no more may start.</summary>
        Ended,
    }

    /// <summary>The owner of the calling code. It flows as an <c>AsyncLocal</c> does.</summary>
    public static WorkOwner? Current => s_current.Value;

    public RequestState Request { get; }

    /// <summary>For a write, the request or write that it is a part of.</summary>
    public WorkOwner? Enclosing { get; }

    /// <summary>What the loads of this owner go through.</summary>
    public IBatchGate Gate { get; }

    public LoaderCache Loaders { get; } = new();

    public bool HasEnded => _phase == Phase.Ended;

    public bool HasWork
    {
        get
        {
            lock (_lock)
            {
                return FindPending().Length > 0;
            }
        }
    }

    /// <summary>Makes this the owner of what the calling async method starts from here on.</summary>
    public void MakeCurrent()
    {
        s_current.Value = this;
        DataLoader.Gate = Gate;
    }

    /// <summary>Starts work now, or refuses it.</summary>
    public Promise<T> Start<T>(Func<Promise<T>> work) => Track(() => CallUnlessRefused(work));

    /// <summary>Queues work in the database's line. Whether it is refused is decided when it reaches the front.</summary>
    public Promise<T> StartInLine<T>(Func<Promise<T>> work) =>
        Track(() => Request.Line.Run(() => CallUnlessRefused(work), new OwnerGate(this, usesLine: true)));

    /// <summary>Calls work now, and keeps this owner open until the work's promise has settled.</summary>
    public Promise<T> Track<T>(Func<Promise<T>> work)
    {
        // Added before the work starts, or the owner could end in between.
        var stopped = Promise.WithResolvers();
        Add(stopped.Promise, _running);
        return Promise.Try(work).Finally(() => { stopped.Resolve(); });
    }

    /// <summary>Keeps this owner open until a promise has settled. It is cheaper than <see cref="Track"/>: it adds no handler until the owner waits.</summary>
    public void Expect(Promise promise) => Add(promise, _expected);

    /// <summary>Waits until no work is left, and then refuses more. It has no time limit of its own.</summary>
    public Promise End() => WaitUntilNoWorkIsLeft(thenEnd: true);

    /// <summary>Waits until no work is left, and stays open.</summary>
    public Promise WaitForWork() => WaitUntilNoWorkIsLeft(thenEnd: false);

    /// <summary>Refuses whatever has not started, for a caller that will wait no longer.</summary>
    public void GiveUp()
    {
        lock (_lock)
        {
            if (_phase == Phase.Open)
            {
                _phase = Phase.GivenUp;
            }
        }
    }

    /// <summary>Stays open, but will not wait again for the work that it has now.</summary>
    public void ForgetWork()
    {
        lock (_lock)
        {
            _running.Clear();
            _expected.Clear();
        }
    }

    private async Promise WaitUntilNoWorkIsLeft(bool thenEnd)
    {
        while (true)
        {
            // The handlers of work that has just stopped may start more. Once the loop is idle, they have all run.
            await Request.Loop.WhenIdle();

            Promise[] pending;
            lock (_lock)
            {
                pending = FindPending();
                if (pending.Length == 0 && thenEnd)
                {
                    _phase = Phase.Ended;
                }
            }

            if (pending.Length == 0)
            {
                return;
            }

            await Promise.AllSettled(pending);
        }
    }

    // Loads are waited for only when nothing is running, by which time most have settled. Waiting for a load counts as handling it,
    // which could hide a failure that nobody else handles.
    private Promise[] FindPending()
    {
        _running.RemoveAll(static promise => promise.State != PromiseState.Pending);
        _expected.RemoveAll(static promise => promise.State != PromiseState.Pending);
        return _running.Count > 0 ? [.. _running] : [.. _expected];
    }

    private void Add(Promise promise, List<Promise> list)
    {
        lock (_lock)
        {
            if (_phase != Phase.Ended)
            {
                list.Add(promise);
            }
        }
    }

    // A cancellation, so that it is neither logged as a resolver's failure nor reported as an unhandled rejection.
    private Promise<T> CallUnlessRefused<T>(Func<Promise<T>> work)
    {
        if (Request.IsAborted)
        {
            return Promise.Reject<T>(new OperationCanceledException("The work was not started, because its request was aborted.", Request.CancellationToken));
        }

        if (_phase != Phase.Open)
        {
            return Promise.Reject<T>(new OperationCanceledException("The work was not started, because the request or write that asked for it has ended."));
        }

        return work();
    }
}
