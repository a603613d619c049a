namespace Promises;

/// <summary>
/// Looks into reasons, and puts them into words. An <see cref="AggregateException"/> repeats every message inside it at each level, so the text of a
/// deeply nested <c>Any</c> would take minutes to make.
/// </summary>
internal static class Reasons
{
    private const int DeepestShown = 16;
    private const int MostShown = 1000;

    public static string Describe(Exception reason) => IsTooLarge(reason) ? $"{reason.GetType()}: {Cut(Innermost(reason).ToString())}" : reason.ToString();

    public static string MessageOf(Exception reason) => IsTooLarge(reason) ? Cut(Innermost(reason).Message) : reason.Message;

    /// <summary>
    /// The cancellation that a reason amounts to, or null if it is a failure. An <see cref="AggregateException"/> of nothing but
    /// cancellations, as <c>Any</c> gives when all its inputs are cancelled, amounts to one of them.
    /// </summary>
    public static OperationCanceledException? AsCancellation(Exception reason)
    {
        if (reason is not AggregateException)
        {
            return reason as OperationCanceledException;
        }

        OperationCanceledException? found = null;

        // This runs while a promise is being settled, where no user code may, so an exception's own Equals is not called.
        var seen = new HashSet<Exception>(ByReference.Instance);
        var unread = new Stack<Exception>([reason]);
        while (unread.TryPop(out var next))
        {
            if (next is OperationCanceledException cancelled)
            {
                found = cancelled;
            }
            else if (next is not AggregateException { InnerExceptions.Count: > 0 } many)
            {
                return null;
            }
            else if (seen.Add(many))
            {
                foreach (var inner in many.InnerExceptions)
                {
                    unread.Push(inner);
                }
            }
        }

        return found;
    }

    private static string Cut(string innermost) =>
        $"It nests exceptions more than {DeepestShown} deep, or more than {MostShown} of them, and is cut to its first cause: {innermost}";

    private static bool IsTooLarge(Exception reason)
    {
        var level = new List<Exception> { reason };
        for (int depth = 0, count = 0; level.Count > 0; depth++)
        {
            count += level.Count;
            if (depth > DeepestShown || count > MostShown)
            {
                return true;
            }

            level = [.. level.SelectMany(Causes).Take(MostShown)];
        }

        return false;
    }

    private static IEnumerable<Exception> Causes(Exception error) => error switch
    {
        AggregateException many => many.InnerExceptions,
        { InnerException: { } one } => [one],
        _ => [],
    };

    private static Exception Innermost(Exception error)
    {
        while (error.InnerException is { } inner)
        {
            error = inner;
        }

        return error;
    }
}
