namespace Promises.Combinators;

/// <summary>The count of frames, and what waits for the next. Each wait is woken once: by that frame, or sooner by its token.</summary>
/// <remarks>
/// Registering with a token allocates on Mono. So the waits on one token share a registration, which is kept from frame to
/// frame, and dropped by the first frame that finds no wait on it.
/// </remarks>
internal sealed class FrameWaits
{
    /// <summary>Stands for whichever frame is next, however the count moves meanwhile.</summary>
    public const long Next = long.MaxValue;

    private const int None = -1;

    // Guards all but _woken and _unused, which belong to the thread that ticks. Nothing is woken under it.
    private readonly object _gate = new();
    private readonly Dictionary<CancellationToken, TokenWaits> _byToken = new(new TokenComparer());
    private readonly List<TokenWaits> _unused = [];
    private List<Wait> _waiting = [];
    private List<Wait> _woken = [];
    private long _frame;

    public long Frame => Volatile.Read(ref _frame);

    /// <summary>Waits for a frame, which is the next or has begun.</summary>
    /// <param name="frame">The number of the frame, or <see cref="Next"/>.</param>
    /// <param name="continuation">What to wake.</param>
    /// <param name="scheduler">Where to queue it. With null it is called on the spot, and must not throw.</param>
    /// <param name="token">Wakes it sooner.</param>
    public void Add(long frame, Action continuation, PromiseScheduler? scheduler, CancellationToken token)
    {
        var wait = new Wait(continuation, scheduler, None);
        TokenWaits? unregistered = null;
        bool isOver;
        lock (_gate)
        {
            isOver = frame <= _frame || token.IsCancellationRequested;
            if (!isOver)
            {
                if (token.CanBeCanceled)
                {
                    if (!_byToken.TryGetValue(token, out var waits))
                    {
                        _byToken.Add(token, waits = unregistered = new(this, token));
                    }

                    (wait, waits.Last) = (wait with { Previous = waits.Last }, _waiting.Count);
                }

                _waiting.Add(wait);
            }
        }

        if (isOver)
        {
            wait.Wake();
        }
        else if (unregistered is not null)
        {
            Register(unregistered);
        }
    }

    /// <summary>Counts a frame, and sets its waits aside for <see cref="WakeAll"/>. Later waits are for the frame after.</summary>
    public void BeginFrame()
    {
        lock (_gate)
        {
            Volatile.Write(ref _frame, _frame + 1);
            (_waiting, _woken) = (_woken, _waiting);
            foreach (var (_, waits) in _byToken)
            {
                if (waits.Last == None)
                {
                    _unused.Add(waits);
                }

                waits.Last = None;
            }

            _unused.ForEach(static waits => waits.Owner.Drop(waits));
        }

        // Outside the lock, since on Mono it waits for a callback that is running.
        _unused.ForEach(static waits => waits.Unregister());
        _unused.Clear();
    }

    public void WakeAll()
    {
        foreach (var wait in _woken)
        {
            wait.Wake();
        }

        _woken.Clear();
    }

    private void Register(TokenWaits waits)
    {
        var registration = waits.Token.Register(static state => ((TokenWaits)state!).Owner.Cancel((TokenWaits)state), waits);
        lock (_gate)
        {
            waits.Registration = registration;
            if (!waits.IsDropped)
            {
                return;
            }
        }

        waits.Unregister();
    }

    private void Cancel(TokenWaits waits)
    {
        var cancelled = new Stack<Wait>();
        lock (_gate)
        {
            for (var index = waits.Last; index != None; index = cancelled.Peek().Previous)
            {
                cancelled.Push(_waiting[index]);
                _waiting[index] = default;
            }

            Drop(waits);
        }

        foreach (var wait in cancelled)
        {
            wait.Wake();
        }
    }

    private void Drop(TokenWaits waits)
    {
        if (!waits.IsDropped)
        {
            waits.IsDropped = true;
            _byToken.Remove(waits.Token);
        }
    }

    /// <summary>A cancelled wait leaves a default value in its place. <c>Previous</c> is the index of the wait before it on the same token.</summary>
    private readonly record struct Wait(Action? Continuation, PromiseScheduler? Scheduler, int Previous)
    {
        public void Wake()
        {
            if (Scheduler is null)
            {
                Continuation?.Invoke();
            }
            else
            {
                Scheduler.SwitchTo().GetAwaiter().UnsafeOnCompleted(Continuation!);
            }
        }
    }

    private sealed class TokenWaits(FrameWaits owner, CancellationToken token)
    {
        public FrameWaits Owner => owner;

        public CancellationToken Token => token;

        /// <summary>The index of this frame's latest wait on the token.</summary>
        public int Last { get; set; } = None;

        public CancellationTokenRegistration Registration { get; set; }

        public bool IsDropped { get; set; }

        public void Unregister() =>
#if NET
            Registration.Unregister();
#else
            Registration.Dispose();
#endif
    }

    // On Mono a token is not IEquatable, and the default comparer would box it.
    private sealed class TokenComparer : IEqualityComparer<CancellationToken>
    {
        public bool Equals(CancellationToken x, CancellationToken y) => x == y;

        public int GetHashCode(CancellationToken obj) => obj.GetHashCode();
    }
}
