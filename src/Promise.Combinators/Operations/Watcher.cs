namespace Promises.Combinators;

/// <summary>
/// Lets a delegate watch a promise. Combinators go on from a watch and never from <c>Then</c>: a watch can be called off, and its job
/// is no handler, so later work may call <c>Get</c> wherever the first could.
/// </summary>
internal sealed class Watcher(Action<Promise> onSettled) : IPromiseWatcher
{
    public void OnSettled(Promise promise) => onSettled(promise);
}
