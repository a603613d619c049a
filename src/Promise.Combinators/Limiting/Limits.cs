using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>The settings of a <see cref="Limiter{TItem, TPromise}"/>, and the two ways to start one, which every overload comes to.</summary>
/// <param name="Most">The most work that may be under way at once.</param>
/// <param name="RejectShouldAbort">Whether the first rejection ends the call. If not, it is collected as an outcome.</param>
/// <param name="Progress">What is told of each item that finishes.</param>
/// <param name="Total">The number of items, if that is known.</param>
[StackTraceHidden, DebuggerNonUserCode]
internal readonly record struct Limits(int Most, bool RejectShouldAbort, IProgress<WorkProgress>? Progress, int? Total)
{
    /// <summary>Calls one function for each item, as <c>MapLimit</c> does.</summary>
    public static TPromise RunItems<T, TReturn, TPromise>(
        Collector<TPromise> collector, IEnumerable<T> items, int limit, Func<T, CancellationToken, TReturn> work, Func<TReturn, Promise> follow,
        CancellationToken token, IProgress<WorkProgress>? progress)
        where TPromise : Promise
    {
        Guard.AtLeastOne(limit);
        Guard.NotNull(items);
        Guard.NotNull(work);
        var limits = new Limits(limit, RejectShouldAbort: true, progress, Inputs.Count(items));
        return new Limiter<T, TPromise>(collector, Work.Returning(work, follow), limits).Start(items, token);
    }

    /// <summary>Calls each closure of a list, as <c>RateLimit</c> and <c>Sequence</c> do.</summary>
    public static TPromise RunClosures<TReturn, TPromise>(
        Collector<TPromise> collector, int limit, IEnumerable<Func<TReturn>> closures,
        Func<TReturn, Promise> follow, bool rejectShouldAbort, CancellationToken token, IProgress<WorkProgress>? progress)
        where TPromise : Promise
    {
        Guard.AtLeastOne(limit);
        Guard.NotNull(closures);
        var limits = new Limits(limit, rejectShouldAbort, progress, Inputs.Count(closures));
        var items = closures.Select(
            [StackTraceHidden, DebuggerNonUserCode] static (closure, index) => closure ?? throw Inputs.NullElement(index, nameof(closures)));
        var work = Work.Returning<Func<TReturn>, CancellationToken, TReturn, Promise>(Call, follow);
        return new Limiter<Func<TReturn>, TPromise>(collector, work, limits).Start(items, token);
    }

    private static TReturn Call<TReturn>(Func<TReturn> closure, CancellationToken _) => closure();
}
