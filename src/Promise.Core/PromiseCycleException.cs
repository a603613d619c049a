namespace Promises;

/// <summary>
/// The reason of a promise that was resolved with itself, directly or round a ring of promises. It is the
/// <c>TypeError</c> of Promises/A+ 2.3.1.
/// </summary>
public sealed class PromiseCycleException : InvalidOperationException
{
    /// <summary>Creates the exception with its standard message.</summary>
    public PromiseCycleException()
        : base("A promise was resolved with itself, directly or through a ring of promises, so it could never settle.")
    {
    }
}
