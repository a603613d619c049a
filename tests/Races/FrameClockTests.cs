using Promises.Combinators;

namespace Promises.Races;

/// <summary>Waiting, ticking and cancelling, each on a thread of its own. A wait is woken exactly once.</summary>
public class FrameClockTests
{
    private static readonly TimeSpan Delta = TimeSpan.FromMilliseconds(16);

    [Theory, EveryCase]
    public void AWait_AgainstItsTick_GetsThatTick(Explorer explorer) => explorer.Run(race =>
    {
        var (clock, loop, seen) = (new FrameClock(), new PromiseLoop(), new List<object>());
        var next = clock.NextFrame();

        race.Thread(() => loop.Within(() => next.Then(delta => seen.Add(delta), seen.Add)));
        race.Thread(() => clock.Tick(Delta));

        race.Afterwards(() =>
        {
            loop.RunUntilIdle();
            seen.ShouldBe([Delta]);
        });
    });

    // The second tick drops the token's registration, perhaps while the token is calling it.
    [Theory, EveryCase]
    public void AWait_AgainstTicksAndItsToken_IsWokenOnce(Explorer explorer) => explorer.Run(race =>
    {
        var (clock, loop, source, wakes) = (new FrameClock(), new PromiseLoop(), new CancellationTokenSource(), 0);

        race.Thread(() => loop.Within(() => clock.NextFrame(source.Token).UnsafeOnCompleted(() => wakes++)));
        race.Thread(source.Cancel);
        race.Thread(() =>
        {
            clock.Tick(Delta);
            clock.Tick(Delta);
        });

        race.Afterwards(() =>
        {
            loop.RunUntilIdle();
            wakes.ShouldBe(1);
            clock.Tick(Delta);
            loop.RunUntilIdle();
            wakes.ShouldBe(1);
        });
    });

    // On .NET the second wait registers with the token anew, perhaps just as the token takes or calls the first registration.
    [Theory, EveryCase]
    public void ASecondWaitOnAToken_AgainstThatToken_WakesBothWithNoTick(Explorer explorer) => explorer.Run(race =>
    {
        var (clock, loop, source, woken) = (new FrameClock(), new PromiseLoop(), new CancellationTokenSource(), new List<int>());
        loop.Within(() => clock.NextFrame(source.Token).UnsafeOnCompleted(() => woken.Add(1)));

        race.Thread(() => loop.Within(() => clock.NextFrame(source.Token).UnsafeOnCompleted(() => woken.Add(2))));
        race.Thread(source.Cancel);

        race.Afterwards(() =>
        {
            loop.RunUntilIdle();
            woken.ShouldBe([1, 2], ignoreOrder: true);
        });
    });

    [Theory, EveryCase]
    public void ACondition_AgainstATickAndItsToken_IsRejectedWithNoFurtherTick(Explorer explorer) => explorer.Run(race =>
    {
        var (clock, source) = (new FrameClock(), new CancellationTokenSource());
        var wait = clock.Until(() => false, source.Token);

        race.Thread(source.Cancel);
        race.Thread(() => clock.Tick(Delta));

        race.Afterwards(() => wait.Reason.ShouldBeOfType<OperationCanceledException>());
    });

    [Theory, EveryCase]
    public void ADelay_AgainstItsTickItsTokenAndCancel_HasOneWinner(Explorer explorer) => explorer.Run(race =>
    {
        var (clock, source, hasCancelWon) = (new FrameClock(), new CancellationTokenSource(), false);
        var delay = Oath.Delay(Delta, clock, source.Token);

        race.Thread(() => clock.Tick(Delta));
        race.Thread(source.Cancel);
        race.Thread(() => hasCancelWon = delay.Cancel());

        race.Afterwards(() =>
        {
            delay.State.ShouldBe(delay.IsCancelled ? PromiseState.Rejected : PromiseState.Fulfilled);
            hasCancelWon.ShouldBe(delay.IsCancelled && ((OperationCanceledException)delay.Reason).CancellationToken != source.Token);
        });
    });

    [Theory, EveryCase]
    public void ADelay_CancelledAsItStarts_LeavesNoTimer(Explorer explorer) => explorer.Run(race =>
    {
        var (provider, source) = (new CountingProvider(), new CancellationTokenSource());
        CancellablePromise delay = null;

        race.Thread(() => delay = Oath.Delay(Delta, provider, source.Token));
        race.Thread(source.Cancel);

        race.Afterwards(() => (delay.State, provider.LiveTimers).ShouldBe((PromiseState.Rejected, 0)));
    });

    [Theory, EveryCase]
    public void ATimer_SetDuringATick_FiresOnceAndNotEarly(Explorer explorer) => explorer.Run(race =>
    {
        var (clock, waited) = (new FrameClock(), new List<TimeSpan>());

        race.Thread(() =>
        {
            var setAt = clock.Elapsed;
            clock.CreateTimer(_ => waited.Add(clock.Elapsed - setAt), null, Delta / 2, Timeout.InfiniteTimeSpan);
        });
        race.Thread(() => clock.Tick(Delta));

        race.Afterwards(() =>
        {
            clock.Tick(Delta);
            waited.ShouldHaveSingleItem().ShouldBeGreaterThanOrEqualTo(Delta / 2);
        });
    });

    /// <summary>Is its own timer, which never fires.</summary>
    private sealed class CountingProvider : TimeProvider, ITimer
    {
        private int _liveTimers;

        public int LiveTimers => _liveTimers;

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            Interlocked.Increment(ref _liveTimers);
            return this;
        }

        public bool Change(TimeSpan dueTime, TimeSpan period) => throw new NotSupportedException();

        public void Dispose() => Interlocked.Decrement(ref _liveTimers);

        public ValueTask DisposeAsync() => throw new NotSupportedException();
    }
}
