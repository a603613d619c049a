namespace Promises.Relay;

/// <summary>The rows that the callback of a keyset page must fetch. Keys come in the order, and with the types, that <c>By</c> gave them.</summary>
/// <param name="After">Only rows that sort after these keys; null for no bound. A client can make them up, so pass them as parameters.</param>
/// <param name="Before">Only rows that sort before these keys; null for no bound.</param>
/// <param name="Backward">Whether to read from the end of the range, and give the rows last first.</param>
/// <param name="Limit">The most rows to give; null for all.</param>
public readonly record struct KeysetRange(IReadOnlyList<object?>? After, IReadOnlyList<object?>? Before, bool Backward, int? Limit);
