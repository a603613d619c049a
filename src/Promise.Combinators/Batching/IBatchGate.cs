namespace Promises.Combinators;

/// <summary>Decides when batches run, for loaders that share something which serves one caller at a time.</summary>
/// <remarks>It governs the loads that are made while it is <see cref="DataLoader.Gate"/>, whichever loaders they are of.</remarks>
public interface IBatchGate
{
    /// <summary>
    /// Calls work once, now or later. A loader calls this twice for a batch: to close it, and then to fetch it. Keys can join
    /// until the first of those runs. Both calls have the <c>AsyncLocal</c> values of the first load.
    /// </summary>
    /// <returns>A promise that settles as the work's does.</returns>
    Promise Run(Func<Promise> work);

    /// <summary>Sees each <c>Load</c> and <c>LoadMany</c>, and gives the promise that its caller gets.</summary>
    Promise<T> OnLoad<T>(Promise<T> load);
}
