namespace Promises.Relay;

/// <summary>Stands in for the result of a list item that is a promise, thenable or task, until the walk comes to that item.</summary>
internal sealed class PromisedItem(object thenable)
{
    public Promise<object?> Promise { get; } = Promises.Promise.Cast(thenable);
}
