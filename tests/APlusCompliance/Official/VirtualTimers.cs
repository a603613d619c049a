namespace Promises.Compliance.Official;

/// <summary>Timers on a clock that jumps to the next one due. Those due together fire in the order they were set.</summary>
internal sealed class VirtualTimers
{
    private readonly PriorityQueue<Action, (double Due, int Order)> _timers = new();
    private int _order;

    /// <summary>Milliseconds since the start.</summary>
    public double Now { get; private set; }

    public void Set(Action callback, double delay) => _timers.Enqueue(callback, (Now + delay, _order++));

    /// <returns>False if no timer is left.</returns>
    public bool FireNext()
    {
        if (!_timers.TryDequeue(out var callback, out var time))
        {
            return false;
        }

        Now = time.Due;
        callback();
        return true;
    }
}
