namespace Promises.Combinators;

/// <summary>How the waits of a clock let go of their tokens, which differs by runtime.</summary>
internal static class ClockRegistrations
{
    /// <summary>Where there is no <c>Unregister</c> this waits for a callback that is running, so hold no lock that the callback takes.</summary>
    public static void Release(CancellationTokenRegistration registration) =>
#if NET
        registration.Unregister();
#else
        registration.Dispose();
#endif
}
