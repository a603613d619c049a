namespace Promises;

/// <summary>Turns tasks and foreign thenables into promises.</summary>
public static class PromiseExtensions
{
    /// <summary>
    /// A promise that follows a task. A cancelled task rejects it with <see cref="OperationCanceledException"/>, and one
    /// with several faults with their <see cref="AggregateException"/>.
    /// </summary>
    /// <exception cref="ArgumentNullException"><paramref name="task"/> is null.</exception>
    public static Promise ToPromise(this Task task) => Promise.OfCompletion(Guard.NotNull(task));

    /// <inheritdoc cref="ToPromise(Task)"/>
    public static Promise<T> ToPromise<T>(this Task<T> task) => Promise.Resolve(Guard.NotNull(task));

    /// <summary>A promise that follows a value task, which this consumes.</summary>
    public static Promise ToPromise(this ValueTask task) => Promise.Resolve(task);

    /// <inheritdoc cref="ToPromise(ValueTask)"/>
    public static Promise<T> ToPromise<T>(this ValueTask<T> task) => Promise.Resolve(task);

    /// <summary>A promise that follows a thenable, whose <c>Then</c> is called now; for one of our promises, that promise.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="thenable"/> is null.</exception>
    public static Promise<T> ToPromise<T>(this IThenable<T> thenable) => Promise.Resolve(Guard.NotNull(thenable));
}
