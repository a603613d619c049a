namespace Promises;

/// <summary>Something for the thread pool to run. It carries no flow, and on .NET it needs no wrapper.</summary>
internal abstract class PoolWorkItem
#if NET
    : IThreadPoolWorkItem
#endif
{
    public abstract void Execute();

    /// <summary>Adds this to the pool's shared queue, which is first in, first out.</summary>
    public void Queue() => Uninterruptible.Call(
#if NET
        static item => ThreadPool.UnsafeQueueUserWorkItem((PoolWorkItem)item, preferLocal: false),
#else
        static item => ThreadPool.UnsafeQueueUserWorkItem(static state => ((PoolWorkItem)state).Execute(), item),
#endif
        this);
}
