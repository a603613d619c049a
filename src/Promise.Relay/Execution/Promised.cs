namespace Promises.Relay;

/// <summary>The result of a node that holds a promise, thenable or task, until the walk comes to it.</summary>
internal sealed class Promised(object thenable)
{
    public Promise<object?> Promise { get; } = Promises.Promise.Cast(thenable);
}
