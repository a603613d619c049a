namespace Promises.Combinators;

/// <summary>Runs cancellations that cause others, through tokens, callbacks or returned promises, to any depth on a bounded stack.</summary>
internal static class Cascade
{
    // So many nest, so that a callback which cancels something finds that done. The deepest runs all that it causes in a loop.
    private const int MostNested = 16;

    [ThreadStatic]
    private static int t_depth;

    [ThreadStatic]
    private static Queue<Action<List<Exception>>>? t_postponed;

    /// <summary>Runs one cancellation, which lists the failures of its callbacks, and throws those.</summary>
    public static void Run(Action<List<Exception>> cancellation)
    {
        if (t_postponed is not null)
        {
            t_postponed.Enqueue(cancellation);
            return;
        }

        var errors = new List<Exception>();
        var postponed = t_postponed = ++t_depth == MostNested ? new() : null;
        try
        {
            for (var next = cancellation; next is not null; next = postponed?.Count > 0 ? postponed.Dequeue() : null)
            {
                next(errors);
            }
        }
        finally
        {
            (t_depth, t_postponed) = (t_depth - 1, null);
        }

        if (errors.Count > 0)
        {
            throw new AggregateException("Cancellation callbacks threw.", errors).Flatten();
        }
    }
}
