namespace Promises.OrleansTests;

public interface IFailingGrain : ILocatedGrain
{
    Task Cancel();

    Task RejectWithText(string reason);

    Task ResolveWithItself();
}

public sealed class FailingGrain : LocatedGrain, IFailingGrain
{
    public Task Cancel() => Promise.Reject(new OperationCanceledException()).AsTask();

    public Task RejectWithText(string reason) => Promise.Reject(reason).AsTask();

    public Task ResolveWithItself() => new Promise(deferred => deferred.Resolve(deferred.Promise)).AsTask();
}
