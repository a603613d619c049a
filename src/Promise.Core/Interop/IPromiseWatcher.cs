namespace Promises;

/// <summary>What <see cref="Promise.Watch"/> tells. It is no delegate, so that no callback's result can be dropped here.</summary>
public interface IPromiseWatcher
{
    /// <summary>Called once, as a job, with the promise that has settled. What it throws reaches the host, as with <c>Done</c>.</summary>
    void OnSettled(Promise promise);
}
