namespace Promises.Races;

/// <summary>The kinds of scheduler, each of which hands out handlers in its own way.</summary>
public enum Host
{
    Pool,

    /// <summary>A <see cref="PromiseLoop"/> that one more racing thread drains.</summary>
    Loop,

    /// <summary>A scheduler whose host must be woken, and gives it turns on any thread.</summary>
    Dispatcher,
}

public enum Ending
{
    Fulfilled,
    Rejected,
}

/// <summary>How many handlers a promise has before the race. It stores none, one and several differently.</summary>
public enum Waiting
{
    None,
    One,
    Two,
}

internal static class Cases
{
    public static bool Settle(this Deferred<int> deferred, Ending ending) =>
        ending == Ending.Fulfilled ? deferred.Resolve(7) : deferred.Reject(new IOException());

    /// <summary>What a <see cref="Lane"/> records for a promise that <see cref="Settle"/> has settled.</summary>
    public static string Seen(this Ending ending) => ending == Ending.Fulfilled ? "7" : nameof(IOException);

    public static string[] Names(this Waiting waiting) => [.. Enumerable.Range(1, (int)waiting).Select(n => $"early{n}")];

    public static void Within(this PromiseScheduler scheduler, Action action)
    {
        using (scheduler.Enter())
        {
            action();
        }
    }

    /// <summary>Queues a job that is no handler, as the code after an awaited task is.</summary>
    public static void Post(this PromiseScheduler scheduler, Action job) =>
        scheduler.Within(() => SynchronizationContext.Current.Post(_ => job(), null));
}
