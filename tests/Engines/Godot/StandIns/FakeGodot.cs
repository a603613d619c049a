extern alias GodotSharp;

using System.Collections.Concurrent;
using Godot;
using Promises.Godot;
using GodotSynchronizationContext = GodotSharp::Godot.GodotSynchronizationContext;

namespace Promises.EngineTests;

/// <summary>Plays Godot's part on the calling thread, in the order of its scene_tree.cpp, with GodotSharp's real context.</summary>
internal sealed class FakeGodot
{
    public const double PhysicsSeconds = 0.125;

    private readonly Queue<Node> _doomed = new();
    private double _physicsSecondsDue;

    public FakeGodot()
    {
        Current = this;
        SynchronizationContext.SetSynchronizationContext(Context);
        MainLoop = Tree;
        Tree.Root = new Window();
        Tree.Root.EnterTree();
    }

    public static FakeGodot Current { get; private set; }

    public GodotSynchronizationContext Context { get; } = new();

    public SceneTree Tree { get; } = new();

    public MainLoop MainLoop { get; set; }

    /// <summary>The objects that have not been freed.</summary>
    public List<GodotObject> Objects { get; } = [];

    public ConcurrentQueue<string> Errors { get; } = new();

    public ulong MainThreadId { get; } = OS.GetThreadCallerId();

    public ulong Microseconds { get; private set; } = 5_000_000;

    public double FrameSeconds { get; private set; }

    public double TimeScale { get; set; } = 1;

    /// <summary>Stands for the nodes' <c>_Process</c>.</summary>
    public Action OnProcess { get; set; }

    /// <summary>Runs a test on a main thread of its own. It fails if it leaves an error in the console, or leaks an object.</summary>
    public static void Run(Action<FakeGodot> test) => UnitySuite.OnAnotherThread(() =>
    {
        var godot = new FakeGodot();
        try
        {
            test(godot);
            godot.Quit();
        }
        finally
        {
            GodotHost.Forget();
        }

        godot.Errors.ShouldBeEmpty();
        godot.Objects.ShouldBeEmpty();
    });

    public T Add<T>(T node)
        where T : Node
    {
        Tree.Root.AddChild(node);
        return node;
    }

    public void FreeLater(Node node) => _doomed.Enqueue(node);

    public void Frames(int count, double seconds = 0.25)
    {
        for (var frame = 0; frame < count; frame++)
        {
            Frame(seconds);
        }
    }

    public void Frame(double seconds = 0.25)
    {
        FrameSeconds = seconds;
        Microseconds += (ulong)Math.Round(seconds * 1_000_000);
        _physicsSecondsDue += seconds;
        while (Math.Round(_physicsSecondsDue, digits: 9) >= PhysicsSeconds)
        {
            _physicsSecondsDue -= PhysicsSeconds;
            Tree.EmitPhysicsFrame();
        }

        Tree.EmitProcessFrame();
        OnProcess?.Invoke();
        while (_doomed.TryDequeue(out var node))
        {
            node.Free();
        }

        Context.ExecutePendingContinuations();
    }

    public void Quit()
    {
        Tree.Root?.ExitTree();
        Tree.Root?.Free();
        Tree.Root = null;
    }
}
