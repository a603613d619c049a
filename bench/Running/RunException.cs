namespace Promises.Benchmarks;

/// <summary>A run that cannot go on, for a reason that its message gives in full.</summary>
internal sealed class RunException(string message) : Exception(message);
