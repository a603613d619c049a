namespace Promises.Relay;

/// <summary>The values that <see cref="RelayOptions"/> had when the server was set up.</summary>
internal readonly record struct Limits(int MaxPageSize, int MaxIds);
