namespace Promises.Tests;

/// <summary>For tests of the <see cref="Alone"/> collection, since the stream is the whole process's.</summary>
public static class StandardError
{
    public static string Of(Action action)
    {
        // What other tests have left unhandled is written now, and not in between.
        Heap.Collect();
        var (original, captured) = (Console.Error, new StringWriter());
        Console.SetError(captured);
        try
        {
            action();
        }
        finally
        {
            Console.SetError(original);
        }

        return captured.ToString();
    }
}
