// Stand-ins for Godot's singletons and its scene tree. FakeGodot holds their state.
using Promises.EngineTests;

namespace Godot;

public class MainLoop;

public class SceneTree : MainLoop
{
    public event Action PhysicsFrame;

    public event Action ProcessFrame;

    public Window Root { get; internal set; }

    public bool Paused { get; set; }

    internal bool HasSubscribers => PhysicsFrame is not null || ProcessFrame is not null;

    internal void EmitPhysicsFrame() => PhysicsFrame?.Invoke();

    internal void EmitProcessFrame() => ProcessFrame?.Invoke();
}

public static class Engine
{
    public static MainLoop GetMainLoop() => FakeGodot.Current.MainLoop;
}

public static class OS
{
    public static ulong GetThreadCallerId() => (ulong)Environment.CurrentManagedThreadId;

    public static ulong GetMainThreadId() => FakeGodot.Current.MainThreadId;
}

public static class Time
{
    public static ulong GetTicksUsec() => FakeGodot.Current.Microseconds;
}

public static class GD
{
    public static void PushError(string message) => FakeGodot.Current.Errors.Enqueue(message);
}
