using Promises.Combinators;

namespace Promises.Benchmarks.Programs;

/// <summary>One run is one frame. The baseline's methods share a task for each frame.</summary>
internal sealed class Frames() : Case("frames", "a frame of 1,000 methods that await `NextFrame`")
{
    private const int Methods = 1_000;

    private static readonly TimeSpan s_delta = TimeSpan.FromMilliseconds(16);

    /// <summary>One that could be cancelled, as a game object's is.</summary>
    private static readonly CancellationToken s_token = new CancellationTokenSource().Token;

    public override IEnumerable<Contender> Contenders() => [WithTasks(), .. OursInEachLoop(WithClock)];

    private static Contender WithTasks()
    {
        var (frame, steps) = (new TaskCompletionSource<TimeSpan>(), 0);

        // With no context, all but one of a task's awaiters would resume on the pool.
        var game = new UiContext();
        for (var i = 0; i < Methods; i++)
        {
            game.Run(() => _ = Act());
        }

        var frames = Repeat(() =>
        {
            var ending = frame;
            (frame, steps) = (new(), 0);
            ending.SetResult(s_delta);
            game.Pump();
            Check(steps, Methods);
        });
        return new("Task", times => game.Run(() => frames(times)));

        async Task Act()
        {
            while (true)
            {
                await frame.Task;
                s_token.ThrowIfCancellationRequested();
                steps++;
            }
        }
    }

    private static Action<int> WithClock(PromiseLoop loop)
    {
        var (clock, steps) = (new FrameClock(), 0);
        for (var i = 0; i < Methods; i++)
        {
            Act().Done();
        }

        return Repeat(() =>
        {
            steps = 0;
            clock.Tick(s_delta);
            loop.RunUntilIdle();
            Check(steps, Methods);
        });

        async Promise Act()
        {
            while (true)
            {
                await clock.NextFrame(s_token);
                steps++;
            }
        }
    }
}

/// <summary>Delays of up to 600 frames, in no order. Tasks have no game time of their own, so the baseline is <c>Task.Delay</c> on the same clock.</summary>
internal sealed class Timers() : Case("timers", "100,000 timers over 600 frames, half cancelled")
{
    private const int Count = 100_000;
    private const int FrameCount = 600;
    private const int FrameMilliseconds = 16;

    public override IEnumerable<Contender> Contenders() =>
    [
        Baseline("Task", static () => Play(TaskDelay, static task => task.IsCanceled, static task => task.IsCompletedSuccessfully, null)),
        .. OursInEachLoop(static loop => Repeat(() => Play<Promise>(
            Oath.Delay, static delay => delay.State == PromiseState.Rejected, static delay => delay.State == PromiseState.Fulfilled, loop))),
    ];

    private static Task TaskDelay(TimeSpan time, TimeProvider clock, CancellationToken token) =>
#if NET
        Task.Delay(time, clock, token);
#else
        clock.Delay(time, token);
#endif

    private static void Play<T>(Func<TimeSpan, TimeProvider, CancellationToken, T> delay, Func<T, bool> isCancelled, Func<T, bool> hasFired, PromiseLoop? loop)
    {
        using var source = new CancellationTokenSource();
        var (clock, timers) = (new FrameClock(), new T[Count]);
        for (var i = 0; i < Count; i++)
        {
            timers[i] = delay(TimeSpan.FromMilliseconds(1 + (i * 7919 % (FrameCount * FrameMilliseconds))), clock, i % 2 == 0 ? source.Token : default);
        }

        source.Cancel();
        for (var i = 0; i < FrameCount; i++)
        {
            clock.Tick(TimeSpan.FromMilliseconds(FrameMilliseconds));
            loop?.RunUntilIdle();
        }

        Check(timers.Count(isCancelled), Count / 2);
        Check(timers.Count(hasFired), Count / 2);
    }
}
