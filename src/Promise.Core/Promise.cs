using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The eventual outcome of work that has no value, and the home of the static methods.</summary>
/// <remarks>Every member is safe to call from any thread, and a promise may have any number of consumers.</remarks>
[AsyncMethodBuilder(typeof(PromiseMethodBuilder))]
[DebuggerDisplay("{ToString(),nq}")]
[DebuggerTypeProxy(typeof(PromiseDebugView))]
[StackTraceHidden, DebuggerNonUserCode]
public partial class Promise : IThenable
{
    // What a claimed promise's slot holds. It is a string because a constant is the cheapest object to compare with.
    private const string Settling = "A promise is being settled.";

    // StateMachine has the legend of what this can hold.
    private object? _slot;

    /// <summary>Creates a promise and calls <paramref name="resolver"/> at once, on this thread, with the means to settle it.</summary>
    /// <param name="resolver">
    /// Starts the work. The first call that settles wins. If it throws, or returns a promise or task that fails, the promise is rejected.
    /// </param>
    /// <exception cref="ArgumentNullException"><paramref name="resolver"/> is null.</exception>
    public Promise(Action<Action, Action<Exception>> resolver)
        : this() => Resolvers.Run(this, Guard.NotNull(resolver), Resolvers.ResolveOf(this), Resolvers.RejectOf(this));

    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Func<Action, Action<Exception>, Promise?> resolver)
        : this() => Resolvers.Run(this, Guard.NotNull(resolver), Resolvers.ResolveOf(this), Resolvers.RejectOf(this));

    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Func<Action, Action<Exception>, object?> resolver)
        : this() => Resolvers.Run(this, Guard.NotNull(resolver), Resolvers.ResolveOf(this), Resolvers.RejectOf(this));

    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Action<Deferred> resolver)
        : this() => Resolvers.Run(this, Resolvers.Call, Guard.NotNull(resolver), new Deferred(this));

    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Func<Deferred, Promise?> resolver)
        : this() => Resolvers.Run(this, Resolvers.CallForResult, Guard.NotNull(resolver), new Deferred(this));

    /// <inheritdoc cref="Promise(Action{Action, Action{Exception}})"/>
    public Promise(Func<Deferred, object?> resolver)
        : this() => Resolvers.Run(this, Resolvers.CallForResult, Guard.NotNull(resolver), new Deferred(this));

    /// <summary>For a subclass: creates a pending promise and hands back the right to settle it.</summary>
    protected Promise(out Deferred deferred)
        : this() => deferred = new(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Promise()
    {
        if (PromiseDiagnostics.TrackOrigins)
        {
            Origins.Record(this);
        }
    }

    /// <summary>Whether the promise is pending, fulfilled or rejected.</summary>
    public PromiseState State => FindOutcome() switch
    {
        null => PromiseState.Pending,
        { IsFulfilled: true } => PromiseState.Fulfilled,
        _ => PromiseState.Rejected,
    };

    /// <summary>Why the promise was rejected. Reading it does not count as handling the rejection.</summary>
    /// <exception cref="InvalidOperationException">The promise is not rejected.</exception>
    public Exception Reason => FindOutcome() is { IsFulfilled: false } outcome
        ? outcome.Reason
        : throw new InvalidOperationException("Only a rejected promise has a Reason. Check State first, or use Catch.");

    /// <summary>The state. If another thread has claimed the promise, reading waits the few instructions until that publishes the outcome.</summary>
    internal object? Slot
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var slot = Volatile.Read(ref _slot);
            return ReferenceEquals(slot, Settling) ? WaitWhileSettling() : slot;
        }

        set => Volatile.Write(ref _slot, value);
    }

    /// <summary>For a shortcut that only compares the state with one value, and otherwise goes on to read <see cref="Slot"/>.</summary>
    internal object? SlotWithoutWaiting => Volatile.Read(ref _slot);

    /// <summary>The outcome of the promise that a reaction is given, which is always settled and never merged.</summary>
    internal Outcome SettledOutcome
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Casts.As<Outcome>(Slot);
    }

    /// <summary>Promises can be merged only if this is the same for both.</summary>
    internal virtual Type ValueType => typeof(NoValue);

    /// <summary>This object's own value, boxed; null if it has none.</summary>
    internal virtual object? BoxedValue => null;

    /// <summary>
    /// Blocks until the promise settles, and throws its reason if it is rejected. While it waits, it runs the
    /// current scheduler's promise jobs on this thread; it cannot run a foreign context's own work.
    /// </summary>
    /// <exception cref="InvalidOperationException">The promise is pending, and this is a handler or a job of a loop.</exception>
    public void Get() => Get(Timeout.InfiniteTimeSpan);

    /// <inheritdoc cref="Get()"/>
    /// <param name="timeout">The longest wait, or <see cref="Timeout.InfiniteTimeSpan"/>.</param>
    /// <exception cref="TimeoutException">The promise is still pending after <paramref name="timeout"/>.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="timeout"/> is negative and not infinite.</exception>
    public void Get(TimeSpan timeout)
    {
        if (BlockingWait.Until(this, timeout).Failure is { } failure)
        {
            StateMachine.MarkHandled(this, ThreadData.Current);
            Rethrow.Throw(failure);
        }
    }

    /// <summary>Supports <c>await</c>, which throws the reason itself and resumes on the scheduler that was current.</summary>
    public PromiseAwaiter GetAwaiter() => new(this);

    /// <summary>
    /// A task that completes as this promise settles, with no job run. A rejection with an
    /// <see cref="OperationCanceledException"/>, or with an <see cref="AggregateException"/> of nothing else, cancels the task.
    /// </summary>
    public Task AsTask() => TaskOutcomes.ToTask<NoValue>(this);

    /// <summary>Makes a rejection of this promise, past or future, count as handled. It queues no job.</summary>
    public void MarkHandled() => StateMachine.MarkHandled(this, ThreadData.Current);

    /// <summary>
    /// Tells a watcher once this promise has settled, in a job of the current scheduler and with this call's <c>AsyncLocal</c>
    /// values. It counts as handling a rejection. Unlike <c>Then</c> it can be called off, which is what a combinator needs.
    /// </summary>
    /// <returns>Dispose of it to stop watching: the promise then keeps nothing of the watcher.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="watcher"/> is null.</exception>
    public IDisposable Watch(IPromiseWatcher watcher)
    {
        var thread = ThreadData.Current;
        var scheduler = thread.Scheduler;
        var watching = new Watching(this, Guard.NotNull(watcher), scheduler, scheduler.CaptureFlow(thread));
        StateMachine.Attach(this, watching, thread);
        return watching;
    }

    /// <summary>The state, with the value or the reason.</summary>
    public override string ToString() => PromiseDebugView.Describe(this);

    void IThenable.ThenUntyped(Action<object?> onFulfilled, Action<Exception> onRejected) =>
        Cast(this).Then(onFulfilled, onRejected);

    /// <summary>Null while pending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Outcome? FindOutcome()
    {
        var slot = Slot;
        return slot as Outcome ?? (slot is Merge ? Adoption.Root(this).Slot as Outcome : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TrySwap(object? expected, object? slot) => Interlocked.CompareExchange(ref _slot, slot, expected) == expected;

    /// <summary>Begins to settle, if the slot still holds what the caller read. The caller must write the slot next, with no user code in between.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryClaim(object? expected) => TrySwap(expected, Settling);

    /// <summary><see cref="TryClaim"/>, for a waitlist, whose lock keeps other threads from changing the slot.</summary>
    internal void Claim() => Slot = Settling;

    internal void Reject(object? reason, ThreadData thread) => StateMachine.Settle(this, Outcome.Rejected(reason), thread);

    /// <summary>Settles with the outcome, and the value, of a settled promise.</summary>
    internal void SettleAs(Promise source, ThreadData thread)
    {
        if (TakeOutcome(source, thread) is { } outcome)
        {
            StateMachine.Settle(this, outcome, thread);
        }
    }

    /// <summary><see cref="SettleAs"/>, but it leaves the settling to the caller.</summary>
    /// <returns>The outcome to settle with now, the value being stored. Null if there is nothing for the caller to do.</returns>
    internal virtual Outcome? TakeOutcome(Promise source, ThreadData thread) => source.SettledOutcome.Shared;

    /// <summary>The own value of a promise that is known to have this type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal TValue ValueAs<TValue>() => Casts.As<Promise<TValue>>(this).OwnValue;

    /// <summary>Called as this promise starts to follow another. It gives the observer to attach.</summary>
    internal virtual Observer WillFollow(Promise leader, Observer follower) => follower;

    /// <summary>Called when the last thing that waited on this pending promise has stopped.</summary>
    internal virtual void OnAbandoned()
    {
    }

    /// <summary>Takes the value of a promise that is merged into this one.</summary>
    internal virtual void CopyValueFrom(Promise merged)
    {
    }

    /// <summary>A pending promise with the same type of value.</summary>
    internal virtual Promise CreateStandIn() => new();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private object? WaitWhileSettling()
    {
        var spinner = default(SpinWait);
        while (true)
        {
            var slot = Volatile.Read(ref _slot);
            if (!ReferenceEquals(slot, Settling))
            {
                return slot;
            }

            Uninterruptible.BackOff(ref spinner);
        }
    }
}
