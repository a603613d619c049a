using System.Windows.Threading;

namespace Promises.Hosts
{
    /// <summary>
    /// Behaves as Dispatcher.cs and DispatcherOperation.cs of dotnet/wpf: a message runs one operation, the highest priority first.
    /// Each operation and each nested frame has a new context, which posts at the operation's priority.
    /// </summary>
    public sealed class WpfThread : StandInThread, IWindowThread
    {
        public const int Background = 4, Input = 5, Render = 7, Normal = 9;

        private static readonly int[] s_events = [Input, Background, Normal, Render];
        private readonly PriorityQueue<Action, (int Rank, long Order)> _operations = new();
        private long _posted;
        private int _raised;

        public void BeginInvoke(int priority, Action operation)
        {
            lock (_operations)
            {
                _operations.Enqueue(() => Under(new DispatcherSynchronizationContext(this, priority), operation), (-priority, _posted++));
            }

            PostMessage(RunOneOperation);
        }

        public override void Raise(Action handler) => BeginInvoke(s_events[_raised++ % s_events.Length], handler);

        public void ShowDialog(Task closed) => Under(CreateContext(), () => Pump(closed));

        protected override SynchronizationContext CreateContext() => new DispatcherSynchronizationContext(this, Normal);

        private void RunOneOperation()
        {
            Action operation;
            lock (_operations)
            {
                operation = _operations.Dequeue();
            }

            operation();
        }
    }
}

namespace System.Windows.Threading
{
    internal sealed class DispatcherSynchronizationContext(Promises.Hosts.WpfThread dispatcher, int priority) : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state) => dispatcher.BeginInvoke(priority, () => d(state));

        public override SynchronizationContext CreateCopy() => new DispatcherSynchronizationContext(dispatcher, priority);
    }
}
