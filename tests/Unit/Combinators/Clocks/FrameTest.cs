using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>For tests that play the host of a frame clock.</summary>
public abstract class FrameTest : LoopTest
{
    protected static TimeSpan Never => Timeout.InfiniteTimeSpan;

    protected FrameClock Clock { get; } = new();

    protected Exception Error { get; } = new IOException("first");

    protected static TimeSpan Ms(int count) => TimeSpan.FromMilliseconds(count);

    /// <summary>Ticks, and drains the loop.</summary>
    protected void Frame(int milliseconds = 16)
    {
        Clock.Tick(Ms(milliseconds));
        Loop.RunUntilIdle();
    }

    protected ITimer After(int milliseconds, Action callback) => Clock.CreateTimer(_ => callback(), null, Ms(milliseconds), Never);
}
