using System.Diagnostics;

namespace Promises.Combinators;

// An operation that starts work. It rejects at once when it is cancelled, so its work may outlast it. If its token belongs to a scope or
// a stream, that owner must still wait for the work: the operation joins the owner in Begin, passes it whatever it stops
// waiting for, and leaves. Code that calls Begin must come to FollowLast or LeaveOwner on every path.
internal abstract partial class Operation
{
    private Membership? _membership;

    /// <summary>Whether a scope or a stream waits for the work, and so sees a failure that comes too late for this call.</summary>
    public bool IsOwned => _membership is not null;

    /// <summary>As <see cref="Obey"/>, for an operation that starts work.</summary>
    public bool Begin(CancellationToken token)
    {
        // Joining comes first. Otherwise a scope could be cancelled and end between the check of the token and the start of the work.
        if (OwnedTokens.FindOwner(token)?.TryAddChild() is { } owner)
        {
            _membership = new(owner, token);
        }

        if (Obey(token))
        {
            return true;
        }

        LeaveOwner();
        return false;
    }

    /// <summary>A token that is cancelled when this is. Calls that are given it have the same owner as this one.</summary>
    public CancellationToken CreateToken()
    {
        // With no timer, and tied to no other source, it needs no disposing. So it stays usable by work that outlives this.
        var source = _membership?.CreateSource() ?? new CancellationTokenSource();
        _pending?.Given = source.Token;
        OnCancel(Actions.AsFunc(source.Cancel));
        return source.Token;
    }

    /// <summary>Aborts with a <see cref="TimeoutException"/> after a time. An owner waits for the work until then, and no longer.</summary>
    public void ExpireAfter(TimeSpan time, TimeProvider? timeProvider)
    {
        if (_membership?.Owner is not { } owner || time == Timeout.InfiniteTimeSpan)
        {
            After(time, timeProvider, Expire);
        }
        else if (TryStartTimer(time, timeProvider, Expire) is { } timer)
        {
            // The timer must outlive a cancelled call, or nothing would free the owner from work that ignores its token.
            owner.WhenEnded(() => Work.Release(timer));
        }
        else
        {
            owner.Abandon();
        }

        void Expire()
        {
            Abort(new TimeoutException($"The work did not finish within {time}."));
            _membership?.Owner.Abandon();
        }
    }

    /// <summary>Calls work with a token, and follows what it returns. Cancelling this reaches both.</summary>
    public void Run<TReturn>(Func<CancellationToken, TReturn> work, Func<TReturn, Promise> follow)
    {
        FollowLast(Work.Call(Work.Returning<CancellationToken, TReturn, Promise>(work, FollowAndCancel), CreateToken()));

        Promise FollowAndCancel(TReturn returned)
        {
            if (returned is ICancellable inner)
            {
                OnCancel(() => inner.Cancel());
            }

            return follow(returned);
        }
    }

    /// <summary>Follows the last work that this starts, and leaves the owner at the end.</summary>
    public void FollowLast(Promise work)
    {
        if (IsOwned)
        {
            ReleaseAtEnd(new PassOnAndLeave(this, work));
        }

        Follow(work);
    }

    /// <summary>Has the owner, if there is one, wait for work whose outcome this call will not give. It does nothing unless this ended early.</summary>
    public void PassToOwner(Promise work)
    {
        var isTheReason = work.State == PromiseState.Rejected && ReferenceEquals(work.Reason, _endedEarlyWith);
        if (EndedEarly && !isTheReason)
        {
            _membership?.WaitFor(work, wasCancelled: _endedEarlyWith is OperationCanceledException);
        }
    }

    /// <summary>Says that this will start and pass on no more work. It may be called more than once.</summary>
    public void LeaveOwner() => _membership?.Leave(EndedEarly);

    private sealed class PassOnAndLeave(Operation operation, Promise work) : IDisposable
    {
        public void Dispose()
        {
            operation.PassToOwner(work);
            operation.LeaveOwner();
        }
    }
}
