using System;
using System.Collections.Concurrent;
using System.Threading;

namespace UnityEngine
{
    /// <summary>
    /// Behaves as the class of this name in Unity-Technologies/UnityCsReference: a frame runs only what was posted before it began,
    /// and a copy is a new object that shares the queue.
    /// </summary>
    internal sealed class UnitySynchronizationContext : SynchronizationContext
    {
        private readonly ConcurrentQueue<Action> _posted;

        public UnitySynchronizationContext() : this(new())
        {
        }

        private UnitySynchronizationContext(ConcurrentQueue<Action> posted) => _posted = posted;

        /// <summary>Runs a frame's callbacks. Unity finds its queue through the current context, and so stops if another is left there.</summary>
        public static void ExecuteTasks()
        {
            if (Current is UnitySynchronizationContext context)
            {
                for (var left = context._posted.Count; left > 0 && context._posted.TryDequeue(out var callback); left--)
                {
                    callback();
                }
            }
        }

        public override void Post(SendOrPostCallback d, object state) => _posted.Enqueue(() => d(state));

        public override SynchronizationContext CreateCopy() => new UnitySynchronizationContext(_posted);
    }
}
