using Promises.Combinators;
using Promises.Engines;

namespace Promises.Godot;

/// <summary>
/// The loop and the clocks of the main thread, which the scene tree drives. The first use of any member starts them, and must be on
/// the main thread. From then on the main thread's handlers run in this loop, and their failures go to Godot's debugger and terminal.
/// </summary>
public static class EngineLoop
{
    /// <summary>The loop. From another thread, await its <see cref="PromiseScheduler.SwitchTo"/> to go on in the main thread.</summary>
    public static PromiseScheduler Scheduler => Run.Scheduler;

    /// <summary>Ticked by the delta of <c>_Process</c>, just before the nodes get it. It gets no tick while the tree is paused.</summary>
    public static FrameClock GameTime => Run.GameTime;

    /// <summary>Ticked by real time just before the nodes' <c>_Process</c>, whatever the time scale, and while the tree is paused too.</summary>
    public static FrameClock UnscaledTime => Run.UnscaledTime;

    /// <summary>Ticked by the delta of <c>_PhysicsProcess</c>, just before the nodes get it. It gets no tick while the tree is paused.</summary>
    public static FrameClock FixedTime => Run.FixedTime;

    /// <summary>Cancelled when the game quits or the editor unloads its assembly. The loop then runs for the last time.</summary>
    public static CancellationToken Quitting => Run.Quitting;

    /// <summary>How long a frame may spend on the loop's jobs; the rest wait. Null, the default, sets no limit.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public static TimeSpan? FrameBudget
    {
        get => Run.FrameBudget;
        set => Run.FrameBudget = value;
    }

    private static EngineRun Run => GodotHost.CurrentRun();

    /// <summary>Starts the loop now, so that promises which use nothing else of this class run in it too.</summary>
    /// <exception cref="InvalidOperationException">This is not the main thread, or the engine has no scene tree.</exception>
    public static void Start() => GodotHost.CurrentRun();

    /// <summary>A promise that is fulfilled after some seconds of <see cref="GameTime"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="seconds"/> is negative, NaN or too large for a <see cref="TimeSpan"/>.</exception>
    public static Promise DelaySeconds(double seconds, CancellationToken token = default) => Run.DelaySeconds(seconds, token);

    /// <summary>Waits for the next tick of <see cref="GameTime"/>, and gives its delta. Awaiting it once a frame allocates nothing.</summary>
    public static FrameAwaitable NextFrame(CancellationToken token = default) => GameTime.NextFrame(token);
}
