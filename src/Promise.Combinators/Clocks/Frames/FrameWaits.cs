namespace Promises.Combinators;

/// <summary>
/// A <see cref="FrameClock"/>'s count of frames, and what waits for the next. Each wait is woken once: by that frame, or sooner by its token.
/// </summary>
/// <remarks>
/// Registering with a token allocates on Mono. So the waits on one token form a group with one registration, which is kept from
/// frame to frame, and dropped by the first frame that finds no wait in it.
/// </remarks>
internal sealed class FrameWaits
{
    /// <summary>Stands for whichever frame is next, however the count moves meanwhile.</summary>
    public const long Next = long.MaxValue;

    private const int NoWait = -1;

    // Guards the groups and all fields but _woken and _unusedGroups, which belong to the thread that ticks. Nothing is woken under it.
    private readonly object _gate = new();
    private readonly Dictionary<CancellationToken, TokenGroup> _groupsByToken = new(new TokenComparer());

    // The same groups, for a frame to go through. Going through the dictionary takes as long as when it was fullest.
    private readonly LinkedList<TokenGroup> _groups = new();
    private readonly List<TokenGroup> _unusedGroups = [];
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
        var wait = new Wait(continuation, scheduler, NoWait);
        TokenGroup? group = null;
        bool isOver;
        lock (_gate)
        {
            isOver = frame <= _frame || token.IsCancellationRequested;
            if (!isOver)
            {
                group = Keep(wait, token);
            }
        }

        if (isOver)
        {
            wait.Wake();
        }
        else if (group is not null && token.IsCancellationRequested)
        {
            // It may have been cancelled just as the group registered, when its callback had to do nothing.
            Cancel(group);
        }
    }

    /// <summary>Counts a frame, and sets its waits aside for <see cref="WakeAll"/>. Later waits are for the frame after.</summary>
    public void BeginFrame()
    {
        lock (_gate)
        {
            Volatile.Write(ref _frame, _frame + 1);
            (_waiting, _woken) = (_woken, _waiting);
            foreach (var group in _groups)
            {
                if (group.Count == 0)
                {
                    _unusedGroups.Add(group);
                }

                group.LatestWait = NoWait;
                group.Count = 0;
            }

            foreach (var group in _unusedGroups)
            {
                Drop(group);
            }
        }

        foreach (var group in _unusedGroups)
        {
            ClockRegistrations.Release(group.Registration);
        }

        _unusedGroups.Clear();
    }

    public void WakeAll()
    {
        foreach (var wait in _woken)
        {
            wait.Wake();
        }

        _woken.Clear();
    }

    /// <summary>Wakes the waits of a group, in the order that they began. A second call finds none.</summary>
    private void Cancel(TokenGroup group)
    {
        var cancelled = new Stack<Wait>();
        lock (_gate)
        {
            // A token that is cancelled already calls back from inside Register, where this thread holds the lock and must wake
            // nothing. Add calls again once it has let go.
            if (group.IsRegistering)
            {
                return;
            }

            while (group.LatestWait != NoWait)
            {
                var wait = _waiting[group.LatestWait];
                _waiting[group.LatestWait] = default;
                cancelled.Push(wait);
                group.LatestWait = wait.PreviousInGroup;
            }

            Drop(group);
        }

        foreach (var wait in cancelled)
        {
            wait.Wake();
        }
    }

    // The methods from here on are called under the lock.

    /// <returns>The group that the wait has joined, or null if its token cannot be cancelled.</returns>
    private TokenGroup? Keep(Wait wait, CancellationToken token)
    {
        if (!token.CanBeCanceled)
        {
            _waiting.Add(wait);
            return null;
        }

        var group = RegisteredGroupOf(token);
        _waiting.Add(wait with { PreviousInGroup = group.LatestWait });
        group.LatestWait = _waiting.Count - 1;
        group.Count++;
        return group;
    }

    private TokenGroup RegisteredGroupOf(CancellationToken token)
    {
        if (_groupsByToken.TryGetValue(token, out var group))
        {
#if NET
            group.RenewRegistration();
#endif
            return group;
        }

        group = new(this, token);
        group.Register();
        _groupsByToken.Add(token, group);
        _groups.AddLast(group.Node);
        return group;
    }

    private void Drop(TokenGroup group)
    {
        var isDropped = group.Node.List is null;
        if (!isDropped)
        {
            _groups.Remove(group.Node);
            _groupsByToken.Remove(group.Token);
        }
    }

    /// <summary>A cancelled wait leaves a default value in its place, which wakes nothing.</summary>
    /// <param name="Continuation">What to wake.</param>
    /// <param name="Scheduler">Where to queue it, or null to call it.</param>
    /// <param name="PreviousInGroup">The index of the wait before it on the same token.</param>
    private readonly record struct Wait(Action? Continuation, PromiseScheduler? Scheduler, int PreviousInGroup)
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

    /// <summary>The waits on one token.</summary>
    private sealed class TokenGroup
    {
        private readonly FrameWaits _waits;

        public TokenGroup(FrameWaits waits, CancellationToken token)
        {
            _waits = waits;
            Token = token;
            Node = new(this);
        }

        public CancellationToken Token { get; }

        public LinkedListNode<TokenGroup> Node { get; }

        /// <summary>The index of this frame's latest wait on the token, from which the others are found.</summary>
        public int LatestWait { get; set; } = NoWait;

        /// <summary>How many waits have joined in this frame.</summary>
        public int Count { get; set; }

        public CancellationTokenRegistration Registration { get; private set; }

        public bool IsRegistering { get; private set; }

        public void Register()
        {
            IsRegistering = true;
            Registration = ClockRegistrations.Register(static group => ((TokenGroup)group!).OnCancelled(), this, Token);
            IsRegistering = false;
        }

#if NET
        /// <summary>
        /// <c>CancellationTokenSource.TryReset</c> drops registrations and leaves no sign of it, so a wait cannot trust the one it finds.
        /// Mono has no <c>TryReset</c>, and on .NET registering again allocates nothing.
        /// </summary>
        public void RenewRegistration()
        {
            // Renewing costs about half as much as the rest of a wait. After this many waits in one frame the token is assumed
            // to be in use, so that nobody resets its source, and renewing is skipped.
            const int Crowd = 16;
            if (Count < Crowd)
            {
                Registration.Unregister();
                Register();
            }
        }
#endif

        private void OnCancelled() => _waits.Cancel(this);
    }

    // On Mono a token is not IEquatable, and the default comparer would box it.
    private sealed class TokenComparer : IEqualityComparer<CancellationToken>
    {
        public bool Equals(CancellationToken x, CancellationToken y) => x == y;

        public int GetHashCode(CancellationToken obj) => obj.GetHashCode();
    }
}
