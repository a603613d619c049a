namespace Promises;

/// <summary>Lets the library release what is outside it when it is unloaded, as Godot does on each rebuild. Otherwise it would stay in memory.</summary>
internal static class Unloading
{
    private static readonly object s_gate = new();
    private static Action? s_callbacks;
    private static bool s_hasBegun;

    // On .NET, PromiseMetrics has this run as the library loads. A subscription made after the event would itself keep the library loaded.
    static Unloading() => Runtime.Attempt(static () =>
    {
#if NET
        if (System.Runtime.Loader.AssemblyLoadContext.GetLoadContext(typeof(Unloading).Assembly) is { IsCollectible: true } context)
        {
            context.Unloading += static _ => Begin();
        }
#else
        AppDomain.CurrentDomain.DomainUnload += static (_, _) => Begin();
#endif
    });

    /// <summary>Calls back when unloading begins, or now if it has.</summary>
    public static void WhenBegun(Action callback)
    {
        using (Uninterruptible.Lock(s_gate))
        {
            if (!s_hasBegun)
            {
                s_callbacks += callback;
                return;
            }
        }

        callback();
    }

    private static void Begin()
    {
        using (Uninterruptible.Lock(s_gate))
        {
            s_hasBegun = true;
        }

        s_callbacks?.Invoke();
    }
}
