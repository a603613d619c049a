using Microsoft.UI.Dispatching;

namespace Promises.Hosts
{
    /// <summary>
    /// Behaves as DispatcherQueueSynchronizationContext.cs of microsoft/CsWinRT: callbacks run in order, and <c>Send</c> is refused.
    /// Programs and libraries make further contexts for the one queue, so each event here has its own.
    /// </summary>
    public sealed class WinUIThread : StandInThread
    {
        public override void Raise(Action handler) => PostMessage(() => Under(CreateContext(), handler));

        protected override SynchronizationContext CreateContext() => new DispatcherQueueSynchronizationContext(this);
    }
}

namespace Microsoft.UI.Dispatching
{
    internal sealed class DispatcherQueueSynchronizationContext(Promises.Hosts.WinUIThread queue) : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state) => queue.PostMessage(() => d(state));

        public override void Send(SendOrPostCallback d, object? state) => throw new NotSupportedException();

        public override SynchronizationContext CreateCopy() => new DispatcherQueueSynchronizationContext(queue);
    }
}
