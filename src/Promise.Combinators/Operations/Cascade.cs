using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>
/// Runs cancellations that cause others, through tokens, callbacks or returned promises, to any depth on a bounded stack.
/// The first few nest, so that a callback which cancels something finds that done. The deepest runs all that it causes in a loop.
/// </summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Cascade
{
    private const int MostNested = 16;

    [ThreadStatic]
    private static int t_depth;

    // Not null while the deepest cancellation runs.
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

        t_depth++;
        if (t_depth == MostNested)
        {
            t_postponed = new();
        }

        var errors = new List<Exception>();
        try
        {
            cancellation(errors);
            while (t_postponed is { Count: > 0 })
            {
                var postponed = t_postponed.Dequeue();
                postponed(errors);
            }
        }
        finally
        {
            t_postponed = null;
            t_depth--;
        }

        if (errors.Count > 0)
        {
            throw new AggregateException("Cancellation callbacks threw.", errors).Flatten();
        }
    }

    /// <summary>Cancels a token as one step of a cascade.</summary>
    public static void Cancel(CancellationTokenSource source) => Run(errors =>
    {
        try
        {
            source.Cancel();
        }
        catch (AggregateException error)
        {
            errors.Add(error);
        }
    });
}
