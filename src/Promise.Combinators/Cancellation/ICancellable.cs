namespace Promises.Combinators;

/// <summary>Work that can be called off while it is pending.</summary>
public interface ICancellable
{
    /// <summary>Whether it was cancelled, by <see cref="Cancel"/> or by its token. Work that merely fails with a cancellation was not.</summary>
    bool IsCancelled { get; }

    /// <summary>
    /// Calls the cancellation callbacks on this thread, in the order given, and then rejects the promise with
    /// <see cref="OperationCanceledException"/>. It works once, and only while pending.
    /// </summary>
    /// <returns>Whether this call cancelled it.</returns>
    /// <exception cref="AggregateException">Callbacks threw. All were called, and it is cancelled all the same.</exception>
    bool Cancel();
}
