namespace Promises.Combinators;

// Delay.
public static partial class Oath
{
    /// <include file="../Docs.xml" path="docs/Delay/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    /// <remarks>A delay of zero is fulfilled at once, but on a <see cref="FrameClock"/> by the next tick.</remarks>
    public static CancellablePromise Delay(TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default)
    {
        // A method that awaited such delays in a loop would otherwise never let its frame end.
        if (time == TimeSpan.Zero && timeProvider is FrameClock clock)
        {
            return clock.DelayByFrames(1, token);
        }

        return new(Guard.Wait(time), timeProvider, token);
    }

    /// <include file="../Docs.xml" path="docs/Delay/*"/>
    public static CancellablePromise Delay(TimeSpan time, CancellationToken token) =>
        Delay(time, null, token);
}
