using Promises.Combinators;

namespace Promises.Examples;

public class TimeExamples
{
    [Fact]
    public void Frames()
    {
        var (door, isPlayerNear, token) = (0.0, false, CancellationToken.None);

        // begin-snippet: time-frames
        var loop = new PromiseLoop();
        var clock = new FrameClock();
        using var binding = loop.BindToThread();   // once, on the game's thread

        async Promise OpenDoor()
        {
            await clock.Until(() => isPlayerNear, token);
            await Oath.Delay(TimeSpan.FromSeconds(1), clock, token);   // a second of game time
            while (door < 1)
            {
                var delta = await clock.NextFrame(token);
                door += delta.TotalSeconds;
            }
        }

        OpenDoor().Done();

        // The game calls this once a frame.
        void Update(double seconds, bool isPaused)
        {
            clock.TickSeconds(isPaused ? 0 : seconds);
            loop.RunFor(TimeSpan.FromMilliseconds(2));
        }
        // end-snippet

        double After(int frames, bool isPaused = false)
        {
            for (var frame = 0; frame < frames; frame++)
            {
                Update(0.25, isPaused);
                loop.RunUntilIdle();
            }

            return door;
        }

        After(10).ShouldBe(0);
        isPlayerNear = true;
        After(6).ShouldBe(0.25);
        After(10, isPaused: true).ShouldBe(0.25);
        After(10).ShouldBe(1);
    }

    // begin-snippet: time-virtual
    [Fact]
    public void AServerThatNeverAnswers_IsGivenUpOn() => VirtualTime.Run(async time =>
    {
        var start = time.GetTimestamp();
        var never = Promise.WithResolvers<string>().Promise;

        var outcome = await Oath.Always(Oath.Retry(
            _ => Oath.Timeout(never, TimeSpan.FromMinutes(1), time),
            attempts: 5,
            new RetryOptions { Delay = TimeSpan.FromHours(1) },
            time));

        outcome.Reason.ShouldBeOfType<TimeoutException>();
        time.GetElapsedTime(start).ShouldBe(TimeSpan.FromHours(1 + 2 + 4 + 8) + TimeSpan.FromMinutes(5));
    });
    // end-snippet

    [Fact]
    public void Tasks()
    {
        // begin-snippet: time-tasks
        static async Task<int> CountBeats(TimeProvider time)
        {
            using var day = new CancellationTokenSource(TimeSpan.FromDays(1), time);
            var beats = 0;
            for (; !day.IsCancellationRequested; beats++)
            {
                await Task.Delay(TimeSpan.FromMinutes(1), time).ConfigureAwait(false);
            }

            return beats;
        }

        VirtualTime.Run(CountBeats).ShouldBe(24 * 60);
        // end-snippet
    }
}
