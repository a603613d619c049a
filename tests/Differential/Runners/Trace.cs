namespace Promises.Differential;

/// <summary>What one run of a program did. A phase is the number of times that the queue had gone idle before.</summary>
/// <param name="Calls">The calls of handlers, in order.</param>
/// <param name="Outcomes">How each promise settled. One that stayed pending, or was never made, is absent.</param>
internal sealed record Trace(List<Call> Calls, Dictionary<int, Outcome> Outcomes);

internal sealed record Call(int Handler, string Argument, int Phase);

internal sealed record Outcome(bool Fulfilled, string Result, int Phase);
