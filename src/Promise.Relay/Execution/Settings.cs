namespace Promises.Relay;

/// <summary>The values that <see cref="RelayOptions"/> had when the server was set up.</summary>
internal sealed record Settings(int MaxPageSize, int MaxIds, int? DefaultPageSize, bool SerialBatches);
