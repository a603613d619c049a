namespace Promises.Races;

/// <summary>Several calls try to decide one promise. One wins, and everyone sees that one.</summary>
public class DecidingTests
{
    [Theory, EveryCase]
    public void Resolve_AgainstReject_TheCallThatReturnsTrueDecides(Explorer explorer, Waiting waiting) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<int>();
        var lane = Lane.On(Host.Pool, race);
        lane.Then(deferred.Promise, waiting.Names());
        bool resolved = false, rejected = false;

        race.Thread(() => resolved = deferred.Settle(Ending.Fulfilled));
        race.Thread(() => rejected = deferred.Settle(Ending.Rejected));

        race.Afterwards(() =>
        {
            resolved.ShouldNotBe(rejected);
            deferred.Promise.State.ShouldBe(resolved ? PromiseState.Fulfilled : PromiseState.Rejected);
            lane.ShouldHaveRun((resolved ? Ending.Fulfilled : Ending.Rejected).Seen(), waiting.Names());
        });
    });

    [Theory, EveryCase]
    public void Resolve_AgainstResolveWithAPromise_KeepsTheWinnersValue(Explorer explorer) => explorer.Run(race =>
    {
        var (deferred, other) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        bool byValue = false, byPromise = false;

        race.Thread(() => byValue = deferred.Resolve(1));
        race.Thread(() => byPromise = deferred.Resolve(other.Promise));

        race.Afterwards(() =>
        {
            other.Resolve(2);
            byValue.ShouldNotBe(byPromise);
            deferred.Promise.Value.ShouldBe(byValue ? 1 : 2);
            other.Promise.Value.ShouldBe(2);
        });
    });

    // A merged promise is decided on its root by a value, and on itself by a promise.
    [Theory, EveryCase]
    public void Resolve_AgainstResolveWithAPromise_OnAnAdoptedPromise_KeepsTheWinnersValue(Explorer explorer) => explorer.Run(race =>
    {
        var (deferred, other) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        Promise<int> outer;
        using (var loop = new PromiseLoop())
        using (loop.Enter())
        {
            outer = Promise.Resolve().Then(() => deferred.Promise);
            loop.RunUntilIdle();
        }

        bool byValue = false, byPromise = false;

        race.Thread(() => byValue = deferred.Resolve(1));
        race.Thread(() => byPromise = deferred.Resolve(other.Promise));

        race.Afterwards(() =>
        {
            other.Resolve(2);
            byValue.ShouldNotBe(byPromise);
            (outer.Value, other.Promise.Value).ShouldBe((byValue ? 1 : 2, 2));
        });
    });

    [Theory, EveryCase]
    public void Resolve_AgainstResolve_KeepsTheWinnersValueWhole(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<(long, long)>();
        bool first = false, second = false;

        race.Thread(() => first = deferred.Resolve((1, 1)));
        race.Thread(() => second = deferred.Resolve((2, 2)));

        race.Afterwards(() =>
        {
            first.ShouldNotBe(second);
            deferred.Promise.Value.ShouldBe(first ? (1, 1) : (2, 2));
        });
    });

    [Theory, EveryCase]
    public void Value_AgainstResolve_IsWholeOnceTheStateSaysFulfilled(Explorer explorer) => explorer.Run(race =>
    {
        var deferred = Promise.WithResolvers<(long, long, long)>();
        (long, long, long)? read = null;

        race.Thread(() => deferred.Resolve((1, 2, 3)));
        race.Thread(() => read = deferred.Promise.State == PromiseState.Fulfilled ? deferred.Promise.Value : null);

        race.Afterwards(() => (read ?? deferred.Promise.Value).ShouldBe((1, 2, 3)));
    });
}
