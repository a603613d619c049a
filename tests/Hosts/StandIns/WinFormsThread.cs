using System.Collections.Concurrent;
using System.Windows.Forms;

namespace Promises.Hosts
{
    /// <summary>
    /// Behaves as Control.cs and WindowsFormsSynchronizationContext.cs of dotnet/winforms: a message runs posted callbacks until none
    /// is left, each with the execution context of its poster, and posting throws once the marshaling control has no handle.
    /// </summary>
    public sealed class WinFormsThread : StandInThread, IWindowThread
    {
        private readonly ConcurrentQueue<Action> _callbacks = new();
        private volatile bool _isHandleDestroyed;

        public void BeginInvoke(Action callback)
        {
            if (_isHandleDestroyed)
            {
                throw new InvalidOperationException("The control has no window handle.");
            }

            var flowed = ExecutionContext.Capture();
            _callbacks.Enqueue(flowed is null ? callback : () => ExecutionContext.Run(flowed, _ => callback(), null));
            PostMessage(() =>
            {
                while (_callbacks.TryDequeue(out var next))
                {
                    Call(next);
                }
            });
        }

        /// <summary>WinForms installs a new context for each outermost message loop, as for a sign-in dialog and then the main form.</summary>
        public override void Raise(Action handler) => PostMessage(() =>
        {
            SynchronizationContext.SetSynchronizationContext(CreateContext());
            handler();
        });

        public void ShowDialog(Task closed) => Pump(closed);

        public void DestroyHandle() => _isHandleDestroyed = true;

        protected override SynchronizationContext CreateContext() => new WindowsFormsSynchronizationContext(this);
    }
}

namespace System.Windows.Forms
{
    internal sealed class WindowsFormsSynchronizationContext(Promises.Hosts.WinFormsThread control) : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state) => control.BeginInvoke(() => d(state));

        public override SynchronizationContext CreateCopy() => new WindowsFormsSynchronizationContext(control);
    }
}
