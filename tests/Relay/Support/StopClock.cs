using Microsoft.Extensions.Time.Testing;

namespace Promises.Relay.Tests;

/// <summary>The server's clock. It stands still, and tells a test when a request or a write has begun to wait for its work.</summary>
internal sealed class StopClock : FakeTimeProvider
{
    private readonly TaskCompletionSource _waiting = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Waiting => _waiting.Task.OrHang();

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = base.CreateTimer(callback, state, dueTime, period);
        _waiting.TrySetResult();
        return timer;
    }
}
