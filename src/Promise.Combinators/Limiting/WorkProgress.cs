namespace Promises.Combinators;

/// <summary>How far <c>Oath.MapLimit</c> or <c>Oath.RateLimit</c> has come.</summary>
/// <param name="Done">The number of items that have finished.</param>
/// <param name="Total">The number of items in all, or null if only enumerating them would tell.</param>
public readonly record struct WorkProgress(long Done, long? Total);
