using System.Runtime.Loader;
using Godot;
using Promises.Engines;

namespace Promises.Godot;

/// <summary>
/// Joins an <see cref="EngineRun"/> to Godot: makes it at first use, passes the scene tree's signals on, and ends it when the tree
/// is taken down or the editor unloads this assembly. It adds no node to the tree.
/// </summary>
internal sealed class GodotHost : IDisposable
{
    private const double MicrosecondsPerSecond = 1_000_000;

    // Kept after quitting, or a node that used EngineLoop as it was freed would start another run.
    private static volatile GodotHost? s_current;

    private readonly SceneTree _tree;
    private readonly Window _root;
    private readonly EngineRun _run = new(flowAsyncLocals: true, Log);
    private ulong _lastFrameMicroseconds = Time.GetTicksUsec();

    private GodotHost(SceneTree tree)
    {
        _tree = tree;
        _root = tree.Root;
    }

    // Only the editor's context is collectible. Any other raises Unloading as the process ends, when the engine has gone.
    private static AssemblyLoadContext? EditorsLoadContext =>
        AssemblyLoadContext.GetLoadContext(typeof(GodotHost).Assembly) is { IsCollectible: true } context ? context : null;

    public static EngineRun CurrentRun() => (s_current ?? Start())._run;

    /// <summary>Ends the run, and leaves nothing in the engine or the thread that would keep this assembly loaded.</summary>
    public static void Forget()
    {
        s_current?.Dispose();
        s_current = null;
    }

    public void Dispose()
    {
        Quit();
        _run.Dispose();
    }

    private static GodotHost Start()
    {
        if (OS.GetThreadCallerId() != OS.GetMainThreadId())
        {
            throw new InvalidOperationException("The first use of EngineLoop must be on the main thread. Call EngineLoop.Start there.");
        }

        if (Engine.GetMainLoop() is not SceneTree { Root: not null } tree)
        {
            throw new InvalidOperationException("EngineLoop needs a running SceneTree as the engine's main loop. Use it from _EnterTree or _Ready on.");
        }

        var host = new GodotHost(tree);
        s_current = host;
        host.Connect();
        return host;
    }

    // The signals go to static methods. Before a reload the editor drops each delegate that it cannot serialize, such as one on a
    // plain object, and that connection could then not be found and removed.
    private static void OnPhysicsFrame() => s_current?.FixedStep();

    private static void OnProcessFrame() => s_current?.Frame();

    // The root leaves the tree last, and before any node is freed.
    private static void OnRootExiting() => s_current?.Quit();

    private static void OnUnloading(AssemblyLoadContext context) => Forget();

    private static void Log(Exception error, string? origin) => GD.PushError(origin is null ? error.ToString() : $"{error}\n{origin}");

    private void Connect()
    {
        _tree.PhysicsFrame += OnPhysicsFrame;
        _tree.ProcessFrame += OnProcessFrame;
        _root.TreeExiting += OnRootExiting;
        EditorsLoadContext?.Unloading += OnUnloading;
    }

    // Godot emits both frame signals while the tree is paused.
    private void FixedStep()
    {
        if (!_tree.Paused)
        {
            _run.FixedStep(_root.GetPhysicsProcessDeltaTime());
        }
    }

    private void Frame()
    {
        // Dividing the delta by the time scale would not do, as the scale may be zero.
        var now = Time.GetTicksUsec();
        var unscaledSeconds = (now - _lastFrameMicroseconds) / MicrosecondsPerSecond;
        _lastFrameMicroseconds = now;

        _run.BeginFrame(_tree.Paused ? null : _root.GetProcessDeltaTime(), unscaledSeconds);
        _run.EndFrame();
    }

    private void Quit()
    {
        if (_run.Quitting.IsCancellationRequested)
        {
            return;
        }

        _tree.PhysicsFrame -= OnPhysicsFrame;
        _tree.ProcessFrame -= OnProcessFrame;
        _root.TreeExiting -= OnRootExiting;
        EditorsLoadContext?.Unloading -= OnUnloading;
        _run.Quit();
    }
}
