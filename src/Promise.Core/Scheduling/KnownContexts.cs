using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>How a host runs what is posted to it, which decides when its turns end.</summary>
internal enum HostKind
{
    /// <summary>Nothing is known, not even that it has one thread. A turn ends after a number of jobs.</summary>
    Other,

    /// <summary>A UI thread, which runs posts before input. A turn ends after a short time, and a pause follows.</summary>
    Window,

    /// <summary>It runs each frame's posts in the next frame. A turn ends after a number of jobs. Its Web builds have no thread to pause with.</summary>
    Unity,

    /// <summary>It runs posts until none is left. A turn ends after a number of jobs, and a pause follows.</summary>
    Godot,
}

/// <summary>
/// What the library knows of frameworks' contexts, by their names. Those named here are thread-bound: each posts to the thread that
/// has it. Most frameworks make several for a thread, and all of those must share one scheduler.
/// </summary>
internal static class KnownContexts
{
    private static readonly ConditionalWeakTable<Type, object?> s_registered = new();

    public static void RegisterThreadBound(Type type) => s_registered.AddOrUpdate(type, null);

    public static HostKind KindOf(SynchronizationContext context)
    {
        for (var type = context.GetType(); type is not null; type = type.BaseType)
        {
            var kind = KindByName(type);
            if (kind != HostKind.Other)
            {
                return kind;
            }

            if (s_registered.TryGetValue(type, out _))
            {
                return HostKind.Window;
            }
        }

        return HostKind.Other;
    }

    /// <summary>What tells where a context posts: its dispatcher if that is in reach, and otherwise the context itself.</summary>
    public static object TargetOf(SynchronizationContext context) => Runtime.Probe(() => DispatcherOf(context)) ?? context;

    /// <summary>
    /// A context that posts to the same place at the normal priority. WPF, Avalonia and Uno give a context the priority of the event
    /// that is running, and no result should wait because promises were last used in an idle event.
    /// </summary>
    /// <returns>The context itself, if its framework has no priorities or no way to make another.</returns>
    public static SynchronizationContext AtNormalPriority(SynchronizationContext context) => Runtime.Probe(() => NewAtNormalPriority(context)) ?? context;

    // WPF makes a context for each operation, Avalonia and Uno for each priority, WinForms for each outermost loop, and most others in CreateCopy.
    private static HostKind KindByName(Type type) => type.FullName switch
    {
        "System.Windows.Threading.DispatcherSynchronizationContext"
            or "System.Windows.Forms.WindowsFormsSynchronizationContext"
            or "Avalonia.Threading.AvaloniaSynchronizationContext"
            or "Microsoft.UI.Dispatching.DispatcherQueueSynchronizationContext"
            or "Windows.System.DispatcherQueueSynchronizationContext"
            or "Uno.UI.Dispatching.NativeDispatcherSynchronizationContext"
            or "Android.App.SyncContext"
            or "AppKit.AppKitSynchronizationContext"
            or "UIKit.UIKitSynchronizationContext" => HostKind.Window,
        "UnityEngine.UnitySynchronizationContext" => HostKind.Unity,
        "Godot.GodotSynchronizationContext" => HostKind.Godot,
        _ => HostKind.Other,
    };

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Without the field, a context is known by the thread that has it.")]
    private static object? DispatcherOf(SynchronizationContext context)
    {
        var type = context.GetType();
        return KindByName(type) == HostKind.Window ? type.GetField("_dispatcher", BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(context) : null;
    }

    // Each of the three has the public constructor (dispatcher, priority), and a public priority named Normal.
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Without the constructor, the context that was met is used.")]
    private static SynchronizationContext? NewAtNormalPriority(SynchronizationContext context)
    {
        if (DispatcherOf(context) is not { } dispatcher)
        {
            return null;
        }

        foreach (var constructor in context.GetType().GetConstructors())
        {
            var parameters = constructor.GetParameters();
            if (parameters.Length == 2 && parameters[1].ParameterType.GetField("Normal") is { IsStatic: true } normal)
            {
                return (SynchronizationContext)constructor.Invoke([dispatcher, normal.GetValue(null)]);
            }
        }

        return null;
    }
}
