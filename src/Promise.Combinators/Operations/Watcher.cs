namespace Promises.Combinators;

/// <summary>
/// Lets a delegate watch a promise. Combinators start later work from a watch, not from <c>Then</c>. A watch can be called off.
/// And <c>Get</c> throws inside a handler but not inside a watch, so a later item may block wherever the first item could.
/// </summary>
internal sealed class Watcher(Action<Promise> onSettled) : IPromiseWatcher
{
    public void OnSettled(Promise promise) => onSettled(promise);
}
