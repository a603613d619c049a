namespace Promises.OverloadTests;

/// <summary>A kind of result: one column of the table.</summary>
/// <param name="Body">The body of a callback that gives it. <c>W</c> stands for a <see cref="Work{T}"/>.</param>
/// <param name="Type">The type that the callback returns. <c>T</c> stands for the type of the work's value.</param>
/// <param name="IsAsync">Whether the callback is an <c>async</c> lambda.</param>
internal sealed record Kind(string Body, string Type, bool IsAsync = false)
{
    /// <summary>The one kind that has nothing to wait for.</summary>
    public static Kind Value { get; } = new("W.Value()", "T");

    /// <summary>For the calls with two handlers, which are many and slow to compile.</summary>
    public static Kind[] Few { get; } =
    [
        new("W.Promise()", "Promise<T>"),
        new("W.Thenable()", "IThenable<T>"),
        new("W.PlainTask()", "Task"),
        new("W.ValueTask()", "ValueTask<T>"),
        new("W.PlainTask().ConfigureAwait(false)", "ConfiguredTaskAwaitable"),
        new("await W.PlainTask()", "Task", IsAsync: true),
        new("Boxed(W.Task())", "object"),
    ];

    /// <summary>One of each sort.</summary>
    public static Kind[] Main { get; } =
    [
        Value,
        .. Few,
        new("W.Subclass()", "Subclass<T>"),
        new("{ await Task.Yield(); return W.PlainTask(); }", "Task<Task>", IsAsync: true),
        new("Nullable(W.PlainValueTask())", "ValueTask?"),
    ];

    public static Kind[] All { get; } =
    [
        .. Main,
        new("W.PlainPromise()", "Promise"),
        new("W.PlainSubclass()", "Subclass"),
        new("W.PlainThenable()", "IThenable"),
        new("W.StructThenable()", "StructThenable<T>"),
        new("W.Task()", "Task<T>"),
        new("W.PlainValueTask()", "ValueTask"),
        new("W.Task().ConfigureAwait(false)", "ConfiguredTaskAwaitable<T>"),
        new("W.PlainValueTask().ConfigureAwait(false)", "ConfiguredValueTaskAwaitable"),
        new("W.ValueTask().ConfigureAwait(false)", "ConfiguredValueTaskAwaitable<T>"),
        new("await W.Task()", "Task<T>", IsAsync: true),
        new("Task.FromResult(W.Promise())", "Task<Promise<T>>"),
        new("InValueTask(Task.FromResult(W.PlainValueTask()))", "ValueTask<Task<ValueTask>>"),
        new("Nullable(W.StructThenable())", "StructThenable<T>?"),
        new("Nullable(W.Task().ConfigureAwait(false))", "ConfiguredTaskAwaitable<T>?"),
        new("Boxed(W.Promise())", "object"),
        new("Boxed(W.ValueTask().ConfigureAwait(false))", "object"),
    ];
}
