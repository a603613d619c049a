namespace Promises.Combinators;

/// <summary>Says which rejections are reported as unhandled.</summary>
internal static class Rejections
{
    /// <summary>Makes a rejection of the promise, past or future, count as handled. It queues no job.</summary>
    public static void MarkHandled(Promise promise) => Promise.Any(Promise.Resolve(), promise);
}
