namespace Promises.Combinators;

/// <summary>How the waits of a clock register with their tokens and let go of them, which differs by runtime.</summary>
internal static class ClockRegistrations
{
    /// <summary>For a callback that needs no <c>AsyncLocal</c> values. If the token is cancelled already, it is called now.</summary>
    public static CancellationTokenRegistration Register(Action<object?> callback, object state, CancellationToken token) =>
#if NET
        token.UnsafeRegister(callback, state);
#else
        token.Register(callback, state);
#endif

    /// <summary>Where there is no <c>Unregister</c> this waits for a callback that is running, so hold no lock that the callback takes.</summary>
    public static void Release(CancellationTokenRegistration registration) =>
#if NET
        registration.Unregister();
#else
        registration.Dispose();
#endif
}
