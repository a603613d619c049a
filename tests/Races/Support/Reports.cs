using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Promises.Races;

/// <summary>The rejection events of each promise. Subscribing also keeps the scenarios' rejections off standard error.</summary>
internal static class Reports
{
    public const string Unhandled = nameof(Unhandled);
    public const string Handled = nameof(Handled);

    private static readonly ConditionalWeakTable<Promise, ConcurrentQueue<string>> s_events = [];

    public static string[] Of(Promise promise) => s_events.TryGetValue(promise, out var events) ? [.. events] : [];

    [ModuleInitializer]
    internal static void Subscribe()
    {
        Promise.UnhandledRejection += (_, rejection) => Record(rejection.Promise, Unhandled);
        Promise.RejectionHandled += (_, rejection) => Record(rejection.Promise, Handled);
    }

    private static void Record(Promise promise, string name)
    {
        Hooks.Interleave();
        s_events.GetOrCreateValue(promise).Enqueue(name);
    }
}
