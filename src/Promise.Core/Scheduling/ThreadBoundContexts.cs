using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The kinds of context that post to the thread which has them, and of which a framework makes several for one thread.</summary>
internal static class ThreadBoundContexts
{
    private static readonly ConditionalWeakTable<Type, object?> s_registered = new();

    public static void Add(Type type) => s_registered.AddOrUpdate(type, null);

    public static bool Include(Type? type) => type is not null && (s_registered.TryGetValue(type, out _) || IsKnown(type) || Include(type.BaseType));

    /// <summary>What tells where a context posts: the dispatcher of WPF's and Avalonia's, if its field is in reach, or else the context.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Without the field, a context is known by the thread that has it.")]
    public static object KeyOf(SynchronizationContext context) =>
        (IsKnown(context.GetType()) ? context.GetType().GetField("_dispatcher", BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(context) : null) ?? context;

    // WPF makes one for each operation, Avalonia for each priority, WinForms for each outermost loop, and the rest in CreateCopy.
    private static bool IsKnown(Type type) => type.FullName
        is "System.Windows.Threading.DispatcherSynchronizationContext"
        or "System.Windows.Forms.WindowsFormsSynchronizationContext"
        or "Avalonia.Threading.AvaloniaSynchronizationContext"
        or "UnityEngine.UnitySynchronizationContext"
        or "Microsoft.UI.Dispatching.DispatcherQueueSynchronizationContext"
        or "Windows.System.DispatcherQueueSynchronizationContext"
        or "Android.App.SyncContext"
        or "UIKit.UIKitSynchronizationContext";
}
