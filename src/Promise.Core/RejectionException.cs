namespace Promises;

/// <summary>Carries the reason of a rejection when that reason is no <see cref="Exception"/>.</summary>
/// <param name="reason">The reason, which may be null.</param>
public sealed class RejectionException(object? reason) : Exception("The promise was rejected with: null")
{
    /// <summary>The reason that the promise was rejected with.</summary>
    public object? Reason { get; } = reason;

    // A serializer restores the base message and not the reason.

    /// <inheritdoc/>
    public override string Message => Reason is null ? base.Message : $"The promise was rejected with: {Reason}";
}
