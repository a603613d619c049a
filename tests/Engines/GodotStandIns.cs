// Godot's own classes call into the engine as soon as they are made, so they can be compiled against but not run.
using System.Runtime.CompilerServices;

namespace Godot;

public readonly struct Variant;

public sealed class StringName;

[AttributeUsage(AttributeTargets.Property)]
public sealed class ExportAttribute : Attribute;

/// <summary>As in Godot, this resumes its method inside the call that emits the signal, whatever context the method had.</summary>
public sealed class SignalAwaiter : INotifyCompletion
{
    private Action _continuation;
    private Variant[] _arguments;

    public bool IsCompleted => _arguments is not null;

    public SignalAwaiter GetAwaiter() => this;

    public void OnCompleted(Action continuation) => _continuation = continuation;

    public Variant[] GetResult() => _arguments;

    internal void Complete(Variant[] arguments)
    {
        _arguments = arguments;
        _continuation?.Invoke();
    }
}

public class GodotObject
{
    private readonly Dictionary<StringName, SignalAwaiter> _waiting = [];

    public SignalAwaiter ToSignal(GodotObject source, StringName signal) => source._waiting[signal] = new();

    public void EmitSignal(StringName signal, params Variant[] arguments)
    {
        _waiting.Remove(signal, out var awaiter);
        awaiter?.Complete(arguments);
    }
}

public class Node : GodotObject
{
    public virtual void _Ready()
    {
    }

    public virtual void _Process(double delta)
    {
    }
}

public class BaseButton : Node
{
    public static class SignalName
    {
        public static readonly StringName Pressed = new();
    }
}
