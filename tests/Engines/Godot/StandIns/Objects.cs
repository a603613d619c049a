// Godot's own classes call into the engine as soon as they are made, so they can be compiled against but not run.
// These stand-ins follow GodotSharp 4.4.1, and object.cpp, node.cpp and signal_awaiter_utils.cpp of godotengine/godot.
using System.Runtime.CompilerServices;
using Promises.EngineTests;

namespace Godot;

public readonly record struct Variant(object Obj);

public sealed record StringName(string Text)
{
    public static implicit operator StringName(string text) => new(text);

    public override string ToString() => Text;
}

public record struct Color(float A);

/// <summary>It resumes its method inside the call that emits the signal, and its connection ends with that call or with its target.</summary>
public sealed class SignalAwaiter(StringName signal, GodotObject target) : INotifyCompletion
{
    private Variant[] _arguments;

    public bool IsCompleted => _arguments is not null;

    internal StringName Signal => signal;

    internal GodotObject Target => target;

    internal Action Continuation { get; private set; }

    public SignalAwaiter GetAwaiter() => this;

    public void OnCompleted(Action continuation) => Continuation = continuation;

    public Variant[] GetResult() => _arguments;

    internal void Complete(Variant[] arguments)
    {
        _arguments = arguments;
        Continuation?.Invoke();
    }
}

public class GodotObject
{
    private readonly List<SignalAwaiter> _awaiters = [];
    private bool _isFreed;

    public GodotObject() => FakeGodot.Current.Objects.Add(this);

    /// <summary>The awaiters that are connected to this object's signals.</summary>
    internal IEnumerable<SignalAwaiter> Awaiters => _awaiters.Where(awaiter => !awaiter.Target._isFreed);

    public static bool IsInstanceValid(GodotObject instance) => instance is { _isFreed: false };

    public bool HasSignal(StringName signal) => IfValid(signal.Text is "pressed" or "tree_exiting" or "tree_exited");

    public SignalAwaiter ToSignal(GodotObject source, StringName signal)
    {
        var awaiter = new SignalAwaiter(signal, IfValid(this));
        source.IfValid(source)._awaiters.Add(awaiter);
        return awaiter;
    }

    // What connects during an emission is not called by it.
    public void EmitSignal(StringName signal, params Variant[] arguments)
    {
        foreach (var awaiter in Awaiters.Where(awaiter => awaiter.Signal == signal).ToList())
        {
            _awaiters.Remove(awaiter);
            awaiter.Complete(arguments);
        }
    }

    public virtual void Free()
    {
        FakeGodot.Current.Objects.Remove(IfValid(this));
        _isFreed = true;
    }

    private protected T IfValid<T>(T value)
    {
        ObjectDisposedException.ThrowIf(_isFreed, this);
        OS.GetThreadCallerId().ShouldBe(OS.GetMainThreadId());
        return value;
    }
}

public class Node : GodotObject
{
    private readonly List<Node> _children = [];
    private Node _parent;
    private bool _isInsideTree;
    private bool _isReady;

    public event Action TreeExiting;

    internal bool HasSubscribers => TreeExiting is not null;

    public bool IsInsideTree() => IfValid(_isInsideTree);

    public bool IsNodeReady() => IfValid(_isReady);

    public double GetProcessDeltaTime() => FakeGodot.Current.FrameSeconds * FakeGodot.Current.TimeScale;

    public double GetPhysicsProcessDeltaTime() => FakeGodot.PhysicsSeconds * FakeGodot.Current.TimeScale;

    public virtual void _Ready()
    {
    }

    public void AddChild(Node node)
    {
        _children.Add(node);
        node._parent = this;
        node.EnterTree();
    }

    public void RemoveChild(Node node)
    {
        node.ExitTree();
        _children.Remove(node);
        node._parent = null;
        node.EmitSignal(SignalName.TreeExited);
    }

    public void QueueFree() => FakeGodot.Current.FreeLater(IfValid(this));

    public override void Free()
    {
        _parent?.RemoveChild(this);
        _children.ToList().ForEach(child => child.Free());
        base.Free();
    }

    internal void EnterTree()
    {
        _isInsideTree = true;
        if (!_isReady)
        {
            _isReady = true;
            _Ready();
        }
    }

    internal void ExitTree()
    {
        if (_isInsideTree)
        {
            Enumerable.Reverse(_children).ToList().ForEach(child => child.ExitTree());
            TreeExiting?.Invoke();
            EmitSignal(SignalName.TreeExiting);
            _isInsideTree = false;
        }
    }

    public static class SignalName
    {
        public static readonly StringName TreeExiting = "tree_exiting";
        public static readonly StringName TreeExited = "tree_exited";
    }
}

public class Window : Node;

public class Sprite2D : Node
{
    public Color Modulate
    {
        get => IfValid(field);
        set;
    } = new(1);
}
