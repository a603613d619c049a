namespace Promises.Combinators;

// Delay.
public static partial class Oath
{
    /// <include file="../Docs.xml" path="docs/Delay/*"/>
    /// <include file="../Docs.xml" path="docs/Provider/*"/>
    /// <remarks>A delay of zero is fulfilled at once, but on a <see cref="FrameClock"/> by the next tick.</remarks>
    public static CancellablePromise Delay(TimeSpan time, TimeProvider? timeProvider = null, CancellationToken token = default) =>
        new(Guard.Wait(time), timeProvider, token);

    /// <include file="../Docs.xml" path="docs/Delay/*"/>
    public static CancellablePromise Delay(TimeSpan time, CancellationToken token) =>
        Delay(time, null, token);
}
