namespace Promises.Relay;

/// <summary>The result of a node that holds a promise, thenable or task, until the walk comes to it.</summary>
internal sealed class Promised
{
    public Promised(object? thenable)
    {
        Promise = Promises.Promise.Cast(thenable);

        // The loop may go idle first, and would report as unhandled a rejection that is to become a field's error.
        Promise.Catch(static _ => { });
    }

    public Promise<object?> Promise { get; }
}
