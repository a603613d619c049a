using Promises.Combinators;

namespace Promises.Benchmarks.Programs;

/// <summary>One run is one frame. The baseline's methods share a task for each frame.</summary>
[Row("a frame of 1,000 methods that await `NextFrame`")]
public class Frames : PeerCase
{
    private const int Methods = 1_000;

    private static readonly TimeSpan s_delta = TimeSpan.FromMilliseconds(16);

    /// <summary>One that could be cancelled, as a game object's is.</summary>
    private static readonly CancellationToken s_token = new CancellationTokenSource().Token;

    private readonly FrameClock _clock = new();
    private readonly UiContext _game = UiContext.Instance;
    private TaskCompletionSource<TimeSpan> _frame = new();
    private int _steps;

    [GlobalSetup(Target = nameof(Tasks))]
    public void StartTasks()
    {
        // With no context, all but one of a task's awaiters would resume on the pool.
        SynchronizationContext.SetSynchronizationContext(_game);
        for (var i = 0; i < Methods; i++)
        {
            _ = ActWithTasks();
        }
    }

    [GlobalCleanup(Target = nameof(Tasks))]
    public void RemoveContext() => _game.Uninstall();

    [Benchmark(Baseline = true, Description = Contender.Task)]
    public void Tasks()
    {
        _steps = 0;
        var ending = _frame;
        _frame = new();
        ending.SetResult(s_delta);
        _game.Pump();
        Check(_steps, Methods);
    }

    protected override void OnEntered()
    {
        for (var i = 0; i < Methods; i++)
        {
            ActWithPromises().Done();
        }
    }

    protected override void RunInLoop()
    {
        _steps = 0;
        _clock.Tick(s_delta);
        Loop.RunUntilIdle();
        Check(_steps, Methods);
    }

    private async Task ActWithTasks()
    {
        while (true)
        {
            await _frame.Task;
            s_token.ThrowIfCancellationRequested();
            _steps++;
        }
    }

    private async Promise ActWithPromises()
    {
        while (true)
        {
            await _clock.NextFrame(s_token);
            _steps++;
        }
    }
}

/// <summary>Delays that end in any of the frames, in no order. Tasks have no game time, so the baseline is <c>Task.Delay</c> on the same clock.</summary>
public abstract class Timers(int count, int frames) : PeerCase
{
    private const int FrameMilliseconds = 16;

    [Benchmark(Baseline = true, Description = Contender.Task)]
    public void Tasks()
    {
        var delays = Play(TaskDelay, loop: null);
#if !NET
        // The Task.Delay that takes a clock here cancels its tasks from the pool.
        for (var i = 0; i < count; i += 2)
        {
            while (!delays[i].IsCompleted)
            {
                Thread.Yield();
            }
        }

#endif
        Check(delays.Count(static delay => delay.IsCanceled), count / 2);
        Check(delays.Count(static delay => delay.IsCompletedSuccessfully), count / 2);
    }

    protected override void RunInLoop()
    {
        var delays = Play<Promise>(Oath.Delay, Loop);
        Check(delays.Count(static delay => delay.State == PromiseState.Rejected), count / 2);
        Check(delays.Count(static delay => delay.State == PromiseState.Fulfilled), count / 2);
    }

    private static Task TaskDelay(TimeSpan time, TimeProvider clock, CancellationToken token) =>
#if NET
        Task.Delay(time, clock, token);
#else
        clock.Delay(time, token);
#endif

    private T[] Play<T>(Func<TimeSpan, TimeProvider, CancellationToken, T> delay, PromiseLoop? loop)
    {
        using var source = new CancellationTokenSource();
        var clock = new FrameClock();
        var delays = new T[count];
        for (var i = 0; i < count; i++)
        {
            var time = TimeSpan.FromMilliseconds(1 + (i * 7919 % (frames * FrameMilliseconds)));
            delays[i] = delay(time, clock, i % 2 == 0 ? source.Token : default);
        }

        source.Cancel();
        for (var i = 0; i < frames; i++)
        {
            clock.Tick(TimeSpan.FromMilliseconds(FrameMilliseconds));
            loop?.RunUntilIdle();
        }

        return delays;
    }
}

[Row("`Oath.Delay`: 100 timers over 10 frames, half cancelled")]
public class HundredTimers() : Timers(100, frames: 10);

[Row("`Oath.Delay`: 100,000 timers over 600 frames, half cancelled")]
public class HundredThousandTimers() : Timers(100_000, frames: 600);
