#if NET
using System.Diagnostics.Tracing;
using System.Reflection;

namespace Promises.Combinators;

/// <summary>
/// Hears, for a <see cref="ListeningPoolTracker"/>, the events that the runtime raises for profilers: one on the thread that is about to
/// queue an item on the pool, and one on the thread that is about to run it. Both carry the item's id, which is its hash code.
/// </summary>
internal sealed class PoolEvents : EventListener
{
    private const string SourceName = "System.Diagnostics.Eventing.FrameworkEventSource";
    private const EventKeywords ThreadPoolKeyword = (EventKeywords)0x2;
    private const int ThreadPoolEnqueueWork = 30;
    private const int ThreadPoolDequeueWork = 31;

    private static readonly TimeSpan s_longestStart = TimeSpan.FromMilliseconds(250);

    private readonly EventSource _source;
    private readonly Action<long> _onQueued;
    private readonly Action<long> _onTaken;
    private volatile bool _hasHeard;

    private PoolEvents(EventSource source, Action<long> onQueued, Action<long> onTaken)
    {
        _source = source;
        _onQueued = onQueued;
        _onTaken = onTaken;
    }

    /// <summary>Null if the events do not come, as in a trimmed program, which has no event sources by default.</summary>
    public static PoolEvents? TryListen(Action<long> onQueued, Action<long> onTaken)
    {
        // The source is made when the pool is first used.
        QueueEmptyItem();
        var source = EventSource.GetSources().FirstOrDefault(static source => source.Name == SourceName);
        if (source is null)
        {
            return null;
        }

        var events = new PoolEvents(source, onQueued, onTaken);
        events.EnableEvents(source, EventLevel.Verbose, ThreadPoolKeyword);
        TellPoolOfListener();
        if (SpinWait.SpinUntil(events.HearsAnItemQueued, s_longestStart))
        {
            return events;
        }

        events.Dispose();
        return null;
    }

    public override void Dispose()
    {
        DisableEvents(_source);
        base.Dispose();
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData.Payload is not [long id])
        {
            return;
        }

        if (eventData.EventId == ThreadPoolEnqueueWork)
        {
            _hasHeard = true;
            _onQueued(id);
        }
        else if (eventData.EventId == ThreadPoolDequeueWork)
        {
            _onTaken(id);
        }
    }

    private static void QueueEmptyItem() => ThreadPool.UnsafeQueueUserWorkItem(static _ => { }, null);

    /// <summary>
    /// The pool checks for a listener only as a thread starts on its queue, which can take long while all are busy. This has it check
    /// now. If a runtime lacks these private members, the items of <see cref="HearsAnItemQueued"/> get a thread to do it.
    /// </summary>
    private static void TellPoolOfListener()
    {
        var queue = typeof(ThreadPool).GetField("s_workQueue", BindingFlags.NonPublic | BindingFlags.Static)?.GetValue(null);
        var refresh = Type.GetType("System.Threading.ThreadPoolWorkQueue, System.Private.CoreLib")?.GetMethod("RefreshLoggingEnabled", Type.EmptyTypes);
        if (queue is not null)
        {
            refresh?.Invoke(queue, null);
        }
    }

    private bool HearsAnItemQueued()
    {
        QueueEmptyItem();
        return _hasHeard;
    }
}
#endif
