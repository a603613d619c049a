using Godot;
using Promises.Engines;

namespace Promises.Godot;

/// <summary>Signals as promises.</summary>
public static class SignalWaits
{
    /// <summary>
    /// A promise of the arguments with which an object next emits a signal. It is rejected with <see cref="OperationCanceledException"/>
    /// if the object is freed first, or the game quits. It starts <see cref="EngineLoop"/>.
    /// </summary>
    /// <param name="source">The object that emits the signal.</param>
    /// <param name="signal">The signal's name, as in the object's <c>SignalName</c> class.</param>
    /// <param name="token">Cancels the wait, even if the signal has come since the loop last ran.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">The object has no such signal.</exception>
    /// <exception cref="ObjectDisposedException">The object has been freed.</exception>
    /// <exception cref="InvalidOperationException">This is not the main thread.</exception>
    public static Promise<Variant[]> WaitForSignal(this GodotObject source, StringName signal, CancellationToken token = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(signal);
        var run = GodotHost.CurrentRun();
        run.RequireMainThread(nameof(WaitForSignal));
        if (!source.HasSignal(signal))
        {
            throw new ArgumentException($"{source.GetType().Name} has no signal named \"{signal}\". Take the name from its SignalName class.", nameof(signal));
        }

        // The wait ends by calling the engine, so it must resume on the main thread whichever scheduler the caller has entered.
        using (run.Scheduler.Enter())
        {
            return Wait(source, signal, run, token);
        }
    }

    private static async Promise<Variant[]> Wait(GodotObject source, StringName signal, EngineRun run, CancellationToken token)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token, run.Quitting);
        stop.Token.ThrowIfCancellationRequested();

        // An awaiter takes a signal with any arguments, but can be disconnected only by freeing its target. So each wait has its own.
        var target = new GodotObject();
        var awaiter = target.ToSignal(source, signal);
        var emitted = Promise.WithResolvers();
        awaiter.OnCompleted(() => emitted.Resolve());

        // No signal says that an object has been freed.
        var freed = run.UnscaledTime.Until(() => !GodotObject.IsInstanceValid(source), stop.Token);
        try
        {
            await Promise.Race(emitted.Promise, freed);
        }
        catch (OperationCanceledException) when (token.IsCancellationRequested)
        {
            // Thrown again below, with the caller's token in place of the linked one.
        }
        finally
        {
            stop.Cancel();
            target.Free();
        }

        token.ThrowIfCancellationRequested();
        return awaiter.IsCompleted ? awaiter.GetResult() : throw new OperationCanceledException($"The object was freed before it emitted \"{signal}\".");
    }
}
