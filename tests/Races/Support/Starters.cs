using Promises.Combinators;

namespace Promises.Races;

/// <summary>The ways that Oath starts work, each of which stops waiting for it in its own way.</summary>
public enum Starter
{
    MapLimit,
    RateLimit,
    Retry,
    Timeout,
}

internal static class Starters
{
    public static Promise Start(this Starter starter, Func<CancellationToken, Promise> work, CancellationToken token) => starter switch
    {
        Starter.MapLimit => Oath.MapLimit([1], 1, (_, given) => work(given), token),
        Starter.RateLimit => Oath.RateLimit(1, [() => work(token)], token: token),
        Starter.Retry => Oath.Retry((_, given) => work(given), 1, token),
        _ => Oath.Timeout(work, Timeout.InfiniteTimeSpan, token),
    };
}
