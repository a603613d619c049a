using System.Diagnostics.CodeAnalysis;
using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Publishes the engine's counters. They are read only when a listener asks. Not built for netstandard2.1.</summary>
internal static class PromiseMetrics
{
    private static readonly Meter s_meter = new("Promises");

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "Observable instruments have no caller that could create them on first use.")]
    internal static void Publish()
    {
        // The runtime holds every meter, and would keep this library from being unloaded.
        Unloading.WhenBegun(s_meter.Dispose);
        s_meter.CreateObservableCounter("promises.jobs.run", static () => JobCount.Total, "{job}", "Jobs run on all schedulers.");
        s_meter.CreateObservableUpDownCounter("promises.queue.length", static () => JobQueue.All.Sum(static queue => (long)queue.Length), "{job}", "Jobs waiting in loops and on hosts.");
        s_meter.CreateObservableCounter("promises.rejections.unhandled", static () => Promise.UnhandledRejections, "{rejection}", "Rejections reported as unhandled.");
    }
}
