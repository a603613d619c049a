namespace Promises.Differential;

internal enum Op
{
    // These make a promise.
    Deferred,
    Resolved,
    Rejected,
    Then,
    Catch,
    Finally,
    All,
    AllSettled,
    Race,
    Any,

    // These settle the deferred that is their first input. Resolve may have a second, a promise to follow.
    Resolve,
    Reject,

    // Runs jobs until none is left. Only at the top level, where it ends a phase.
    Idle,
}

/// <summary>One statement of a program.</summary>
/// <param name="Id">Names the step, the promise that it makes, and the value or reason that it gives.</param>
/// <param name="Op">What it does.</param>
/// <param name="Inputs">Promises made by earlier steps of this block or of one around it.</param>
/// <param name="OnFulfilled">A handler of Then, or the handler of Finally.</param>
/// <param name="OnRejected">A handler of Then, or the handler of Catch.</param>
internal sealed record Step(int Id, Op Op, int[] Inputs, Handler OnFulfilled = null, Handler OnRejected = null)
{
    public bool MakesPromise => Op <= Op.Any;

    public IEnumerable<Handler> Handlers => new[] { OnFulfilled, OnRejected }.OfType<Handler>();

    public Step WithHandlers(Func<Handler, Handler> change) => this with
    {
        OnFulfilled = OnFulfilled is null ? null : change(OnFulfilled),
        OnRejected = OnRejected is null ? null : change(OnRejected),
    };
}
