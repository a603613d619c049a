namespace Promises.Combinators;

/// <summary>A resource with work of its own, which disposing of it cancels and waits for: the enumerator of a stream.</summary>
internal interface IRunsAhead : IAsyncDisposable
{
    /// <summary>Has no scope wait for that work any more, as a scope has taken on the disposal, and the work may never stop without it.</summary>
    void LeaveWorkToDisposal();
}
