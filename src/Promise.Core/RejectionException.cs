namespace Promises;

/// <summary>Carries the reason of a rejection when that reason is no <see cref="Exception"/>.</summary>
/// <param name="reason">The reason, which may be null.</param>
public sealed class RejectionException(object? reason) : Exception
{
    /// <summary>The reason that the promise was rejected with.</summary>
    public object? Reason { get; } = reason;

    /// <inheritdoc/>
    public override string Message => $"The promise was rejected with: {Reason ?? "null"}";
}
