namespace StarWars;

public sealed record Faction(long Id, string Name);

public sealed record Ship(long Id, string Name, long FactionId);
