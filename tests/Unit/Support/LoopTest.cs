namespace Promises.Tests;

/// <summary>For synchronous tests that run with a loop entered, and drain it by hand.</summary>
public abstract class LoopTest : IDisposable
{
    private IDisposable _scope;

    protected PromiseLoop Loop { get; } = new();

    public void Dispose()
    {
        _scope?.Dispose();
        Loop.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Call first. The constructor cannot, since xunit changes the thread's context after it.</summary>
    protected void Enter() => _scope = Loop.Enter();

    protected T ValueOf<T>(Promise<T> promise)
    {
        Loop.RunUntilIdle();
        return promise.State == PromiseState.Rejected ? promise.Get() : promise.Value;
    }

    protected PromiseState StateOf(Promise promise)
    {
        Loop.RunUntilIdle();
        return promise.State;
    }

    /// <summary>Handles the rejection, too.</summary>
    protected Exception ReasonOf(Promise promise)
    {
        promise.Catch(_ => { });
        Loop.RunUntilIdle();
        return promise.Reason;
    }
}
