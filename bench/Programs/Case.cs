namespace Promises.Benchmarks;

/// <summary>Gives a case its row in docs/performance.md.</summary>
/// <param name="title">The row's first cell.</param>
/// <param name="items">What the page divides the time and the bytes of one run by.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class RowAttribute(string title, int items = 1) : Attribute
{
    public string Title => title;

    public int Items => items;
}

/// <summary>The columns of docs/performance.md that every kind of case shares.</summary>
public static class Contender
{
    public const string Task = "Task";
    public const string Ours = "ours";
    public const string OursWithoutFlow = "ours, flow off";
}

/// <summary>
/// One piece of work. Each of its benchmarks is a contender: this library, or what it is compared with.
/// All do the same work and check their result, so a wrong answer fails the run.
/// </summary>
public abstract class Case
{
    public static void Check(long actual, long expected)
    {
        if (actual != expected)
        {
            Fail(actual, expected);
        }
    }

    /// <summary>A link as an expert writes it: no closure, no look-up of the scheduler, and no hop.</summary>
    protected static Task<TResult> Continue<T, TResult>(Task<T> task, Func<Task<T>, TResult> next) =>
        task.ContinueWith(next, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    private static void Fail(long actual, long expected) => throw new InvalidOperationException($"The result was {actual}, not {expected}.");
}
