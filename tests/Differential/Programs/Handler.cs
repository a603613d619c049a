namespace Promises.Differential;

/// <summary>A callback. It records its call, runs its steps, and then throws, returns a promise or returns a value.</summary>
/// <param name="Id">Names the handler, and the value or reason that it gives.</param>
/// <param name="Body">The steps.</param>
/// <param name="Throws">Whether it ends by throwing.</param>
/// <param name="Returns">The promise that it returns, which may be the one that its own step makes.</param>
internal sealed record Handler(int Id, Step[] Body, bool Throws = false, int? Returns = null);
