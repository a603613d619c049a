using Promises.Combinators;

namespace Promises.Tests.Combinators;

[Collection(Alone.Name)]
public class FrameMemoryTests : FrameTest
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(1000)]
    public void AThousandMethodsThatAwaitEachFrame_AllocateNothing(int tokens)
    {
        var sources = Enumerable.Range(0, tokens).Select(_ => new CancellationTokenSource()).ToList();
        var steps = 0;
        async Promise Step(CancellationToken token)
        {
            while (true)
            {
                await Clock.NextFrame(token);
                steps++;
            }
        }

        long Play(int frames)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var frame = 0; frame < frames; frame++)
            {
                Clock.Tick(Ms(16));
                Loop.RunUntilIdle();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        using (Loop.Enter())
        {
            for (var method = 0; method < 1000; method++)
            {
                _ = Step(tokens == 0 ? default : sources[method % tokens].Token);
            }
        }

        Play(3);

        Play(100).ShouldBe(0);
        steps.ShouldBe(103_000);
    }

    [Fact]
    public void ConditionsAndPeriodicTimers_AllocateNothingAFrame()
    {
        Enter();
        var calls = 0;
        Clock.Until(() => ++calls < 0);
        Clock.CreateTimer(_ => calls++, null, Ms(16), Ms(16));
        Frame();
        Frame();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Frame();

        (GC.GetAllocatedBytesForCurrentThread() - before).ShouldBe(0);
        calls.ShouldBe(7);
    }

    [Theory]
    [InlineData(100, false)]
    [InlineData(100, true)]
    [InlineData(100_000, true)]
    public void Delays_AllocateNoMoreThanThoseOfTasks(int count, bool cancelsHalf)
    {
        long BytesFor<T>(Func<TimeSpan, TimeProvider, CancellationToken, T> delay, Func<T, bool> hasFired, int timers)
        {
            using var source = new CancellationTokenSource();
            var (clock, delays) = (new FrameClock(), new T[timers]);
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var index = 0; index < timers; index++)
            {
                delays[index] = delay(Ms(1 + (index % 1000)), clock, cancelsHalf && index % 2 == 0 ? source.Token : default);
            }

            source.Cancel();
            clock.Tick(Ms(1000));
            var bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            delays.Count(hasFired).ShouldBe(cancelsHalf ? timers / 2 : timers);
            return bytes;
        }

        long Ours(int timers) => BytesFor(Oath.Delay, delay => delay.State == PromiseState.Fulfilled, timers);
        long Tasks(int timers) => BytesFor(Task.Delay, delay => delay.IsCompletedSuccessfully, timers);
        Enter();
        Ours(4);
        Tasks(4);

        Ours(count).ShouldBeLessThanOrEqualTo(Tasks(count));
    }

    [Fact]
    public void ADelayThatHasEnded_ItsClockAndItsToken_LetGoOfEachOther()
    {
        using var lasting = new CancellationTokenSource();
        Promise kept = null;
        var fired = Heap.Weak(() => Oath.Delay(Ms(1), Clock, lasting.Token));
        var cancelled = Heap.Weak(() =>
        {
            var delay = Oath.Delay(Ms(100), Clock, lasting.Token);
            delay.Cancel();
            return delay;
        });
        var cancelledSource = Heap.Weak(() =>
        {
            var source = new CancellationTokenSource();
            Oath.Delay(Ms(100), Clock, source.Token);
            source.Cancel();
            return source;
        });
        var unusedSource = Heap.Weak(() =>
        {
            var source = new CancellationTokenSource();
            kept = Oath.Delay(Ms(1), Clock, source.Token);
            return source;
        });

        Frame(1);

        fired.ShouldBeCollected();
        cancelled.ShouldBeCollected();
        cancelledSource.ShouldBeCollected();
        unusedSource.ShouldBeCollected();
        kept.State.ShouldBe(PromiseState.Fulfilled);
    }

    [Fact]
    public void CancelledWaitsAndDisposedTimers_AreLetGo_WithNoTick()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var held = Heap.Weak(() =>
        {
            var target = new List<int>();
            Clock.NextFrame(source.Token).Then(_ => target.Clear(), _ => { });
            Clock.Until(() => target.Count > 0, source.Token);
            Clock.Frames(100, source.Token).Then(target.Clear);
            After(100, target.Clear).Dispose();
            return target;
        });

        source.Cancel();
        Loop.RunUntilIdle();

        held.ShouldBeCollected();
    }

    [Fact]
    public void ATokenAndAClock_LetGoOfEachOther_AFrameAfterTheLastWait()
    {
        Enter();
        using var lasting = new CancellationTokenSource();
        void WaitOnce(FrameClock clock, CancellationToken token)
        {
            clock.NextFrame(token).ToPromise();
            clock.Tick(TimeSpan.Zero);
            Loop.RunUntilIdle();
            clock.Tick(TimeSpan.Zero);
        }

        var source = Heap.Weak(() =>
        {
            var source = new CancellationTokenSource();
            WaitOnce(Clock, source.Token);
            return source;
        });
        var condition = Heap.Weak(() =>
        {
            var (clock, target) = (new FrameClock(), new List<int>());
            WaitOnce(clock, lasting.Token);
            clock.Until(() => target.Count > 0);
            return target;
        });

        source.ShouldBeCollected();
        condition.ShouldBeCollected();
    }
}
