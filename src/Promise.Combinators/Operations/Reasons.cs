namespace Promises.Combinators;

/// <summary>Tells a cancellation from a failure. Every combinator draws that line here.</summary>
internal static class Reasons
{
    /// <summary>True for a cancellation, and for an <see cref="AggregateException"/> made only of those, as <c>Any</c> gives.</summary>
    public static bool IsCancellation(Exception reason) => IsMadeOnlyOf(reason, static each => each is OperationCanceledException);

    /// <summary>The reason of work that is rejected with anything but a cancellation, or else null.</summary>
    public static Exception? FailureOf(Promise? work) =>
        work is { State: PromiseState.Rejected } && !IsCancellation(work.Reason) ? work.Reason : null;

    /// <summary>Whether a reason passes a test, or is an aggregate whose reasons all do, at any depth. An empty aggregate does not.</summary>
    public static bool IsMadeOnlyOf(Exception reason, Func<Exception, bool> test)
    {
        if (reason is not AggregateException outermost)
        {
            return test(reason);
        }

        // Aggregates may nest very deep and share their parts, so this neither recurses nor opens one twice.
        var seen = new HashSet<AggregateException>(ByReference.Instance) { outermost };
        var unopened = new Stack<AggregateException>(seen);
        while (unopened.TryPop(out var aggregate))
        {
            if (aggregate.InnerExceptions.Count == 0)
            {
                return false;
            }

            foreach (var inner in aggregate.InnerExceptions)
            {
                if (inner is not AggregateException nested)
                {
                    if (!test(inner))
                    {
                        return false;
                    }
                }
                else if (seen.Add(nested))
                {
                    unopened.Push(nested);
                }
            }
        }

        return true;
    }
}
