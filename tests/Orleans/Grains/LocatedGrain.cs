namespace Promises.OrleansTests;

public interface ILocatedGrain : IGrainWithStringKey
{
    Task<SiloAddress> Silo();
}

/// <summary>A grain that tells where it is, so that a test knows its calls cross between silos.</summary>
public abstract class LocatedGrain : Grain, ILocatedGrain
{
    public Task<SiloAddress> Silo() => Task.FromResult(GrainContext.Address.SiloAddress);
}
