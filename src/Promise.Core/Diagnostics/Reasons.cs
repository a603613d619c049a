namespace Promises;

/// <summary>
/// Puts reasons into words. An <see cref="AggregateException"/> repeats every message inside it at each level, so the text of a
/// deeply nested <c>Any</c> would take minutes to make.
/// </summary>
internal static class Reasons
{
    private const int DeepestShown = 16;
    private const int MostShown = 1000;

    public static string Describe(Exception reason) => IsTooLarge(reason) ? $"{reason.GetType()}: {Cut(Innermost(reason).ToString())}" : reason.ToString();

    public static string MessageOf(Exception reason) => IsTooLarge(reason) ? Cut(Innermost(reason).Message) : reason.Message;

    private static string Cut(string innermost) =>
        $"It nests exceptions more than {DeepestShown} deep, or more than {MostShown} of them, and is cut to its first cause: {innermost}";

    private static bool IsTooLarge(Exception reason)
    {
        var level = new List<Exception> { reason };
        for (int depth = 0, count = 0; level.Count > 0; depth++)
        {
            if (depth > DeepestShown || (count += level.Count) > MostShown)
            {
                return true;
            }

            level = [.. level.SelectMany(Causes).Take(MostShown)];
        }

        return false;
    }

    private static IEnumerable<Exception> Causes(Exception error) =>
        error is AggregateException many ? many.InnerExceptions : error.InnerException is { } one ? [one] : [];

    private static Exception Innermost(Exception error)
    {
        while (error.InnerException is { } inner)
        {
            error = inner;
        }

        return error;
    }
}
