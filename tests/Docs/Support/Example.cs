using Microsoft.Extensions.Time.Testing;

// The rejection events and origin tracking are global.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Promises.Examples;

/// <summary>Runs an example in a loop, on fake time.</summary>
public abstract class Example
{
    protected FakeTimeProvider Clock { get; } = new();

    /// <summary>Lets time pass whenever the loop is idle, so an example may await what it has delayed.</summary>
    protected void Run(Func<Promise> example)
    {
        using var loop = new PromiseLoop();
        using var scope = loop.Enter();
        var start = Clock.GetUtcNow();
        var result = example();
        for (loop.RunUntilIdle(); result.State == PromiseState.Pending; loop.RunUntilIdle())
        {
            (Clock.GetUtcNow() - start).ShouldBeLessThan(TimeSpan.FromMinutes(10), "The example never finished.");
            Clock.Advance(TimeSpan.FromMilliseconds(10));
        }

        result.Get();
    }

    protected Promise<T> After<T>(double seconds, T value) =>
        Combinators.Oath.Delay(TimeSpan.FromSeconds(seconds), Clock).Then(() => value);

    protected static async Promise<Exception> ReasonOf(Promise promise)
    {
        await Promise.AllSettled(promise);
        return promise.Reason;
    }
}
