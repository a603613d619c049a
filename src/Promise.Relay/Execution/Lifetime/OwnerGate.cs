using Promises.Combinators;

namespace Promises.Relay;

/// <summary>Brings the loads and batches of every <c>DataLoader</c> to the owner of the code that made the loads.</summary>
/// <param name="owner">The owner.</param>
/// <param name="usesLine">Whether batches queue in the database's line, or start at once.</param>
internal sealed class OwnerGate(WorkOwner owner, bool usesLine) : IBatchGate
{
    // True while RunAfterEnd has the owner's loaders send their batches, which come back to Run on the same thread.
    [ThreadStatic]
    private static bool t_isRefusingOwnBatches;

    public Promise<T> OnLoad<T>(Promise<T> load)
    {
        owner.Expect(load);
        return load;
    }

    public Promise Run(Func<Promise> work)
    {
        if (owner.HasEnded)
        {
            return RunAfterEnd(work);
        }

        return usesLine ? owner.StartInLine(WithValue(work)) : owner.Start(WithValue(work));
    }

    private static Func<Promise<bool>> WithValue(Func<Promise> work) => () => work().Then(static () => true);

    // The loaders from GetLoader must not run now: their services may be gone. But a background task that a resolver started
    // has inherited this gate, and may go on using loaders of its own. A gate cannot tell whose batch this is. So it dispatches
    // the owner's loaders first, and refuses their batches. If the work still has keys after that, it is another loader's, and may run.
    private Promise RunAfterEnd(Func<Promise> work)
    {
        if (t_isRefusingOwnBatches)
        {
            // The owner has ended, so it rejects this without calling the work.
            return owner.Start(WithValue(work));
        }

        t_isRefusingOwnBatches = true;
        try
        {
            owner.Loaders.DispatchAll();
        }
        finally
        {
            t_isRefusingOwnBatches = false;
        }

        return owner.Enclosing is { } enclosing ? enclosing.Gate.Run(work) : Promise.Try(work);
    }
}
