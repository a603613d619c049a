namespace Promises.Combinators;

/// <summary>The place of one call in a tree of owners, from the call's start until it leaves.</summary>
/// <param name="owner">The call's own owner, whose first hold this has.</param>
/// <param name="obeyed">The token that the call was given.</param>
internal sealed class Membership(Owner owner, CancellationToken obeyed)
{
    private readonly PromiseScheduler _scheduler = PromiseScheduler.Current;
    private CancellationTokenSource? _source;
    private int _hasLeft;

    public Owner Owner => owner;

    /// <summary>The source of the token that the call gives its work.</summary>
    public CancellationTokenSource CreateSource()
    {
        var source = OwnedTokens.CreateSource(owner);
        _source = source;
        return source;
    }

    /// <inheritdoc cref="Owner.WaitFor"/>
    public void WaitFor(Promise work, bool wasCancelled)
    {
        // This runs on whichever thread cancelled the call, and that thread's scheduler may never be drained again.
        using var entered = PromiseScheduler.Current == _scheduler ? null : _scheduler.Enter();
        owner.WaitFor(work, wasCancelled);
    }

    /// <param name="endedEarly">Whether the call ended early, in which case it cancels its work's token itself.</param>
    public void Leave(bool endedEarly)
    {
        if (Interlocked.Exchange(ref _hasLeft, 1) == 1)
        {
            return;
        }

        var source = _source;
        _source = null;
        owner.Release();

        // This call is over, but calls that were started with its token may still be running. The scope waits for them, so its
        // cancellation must go on reaching that token until they end.
        if (source is not null && !endedEarly && !owner.HasEnded)
        {
            Work.CleanUp(PassCancellationOn, source);
        }
    }

    private void PassCancellationOn(CancellationTokenSource source)
    {
        IDisposable registration = obeyed.Register(() => Cascade.Cancel(source));
        owner.WhenEnded(registration.Dispose);
    }
}
