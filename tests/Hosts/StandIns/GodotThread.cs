using System.Collections.Concurrent;
using Godot;

namespace Promises.Hosts
{
    public sealed class GodotThread : EngineThread
    {
        public GodotSynchronizationContext Context { get; } = new();

        protected override SynchronizationContext CreateContext() => Context;

        protected override void RunPosted() => Context.ExecutePendingContinuations();
    }
}

namespace Godot
{
    /// <summary>
    /// Behaves as the class of this name in godotengine/godot: there is one, a frame drains it until it is empty, and posting
    /// throws once it is disposed.
    /// </summary>
    public sealed class GodotSynchronizationContext : SynchronizationContext, IDisposable
    {
        private readonly ConcurrentQueue<Action> _posted = new();
        private volatile bool _isDisposed;

        public override void Post(SendOrPostCallback d, object? state) =>
            _posted.Enqueue(_isDisposed ? throw new ObjectDisposedException(nameof(GodotSynchronizationContext)) : () => d(state));

        public void ExecutePendingContinuations()
        {
            while (_posted.TryDequeue(out var callback))
            {
                callback();
            }
        }

        public void Dispose() => _isDisposed = true;
    }
}
