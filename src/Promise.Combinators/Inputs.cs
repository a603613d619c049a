namespace Promises.Combinators;

/// <summary>Reads the lists that combinators are given.</summary>
internal static class Inputs
{
    /// <summary>Reads a list now and combines its promises. A list that cannot be read rejects the result.</summary>
    public static Promise<TResult> Combine<T, TResult>(IEnumerable<IThenable<T>> promises, Func<List<Promise<T>>, Promise<TResult>> combine) =>
        Read(promises, Promise.Resolve, out var failure) is { } inputs ? combine(inputs) : Promise.Reject<TResult>(failure!);

    /// <inheritdoc cref="Combine{T, TResult}"/>
    public static Promise Combine(IEnumerable<IThenable> promises, Func<List<Promise>, Promise> combine) =>
        Read(promises, Follow, out var failure) is { } inputs ? combine(inputs) : Promise.Reject(failure!);

    public static Promise Follow(IThenable? thenable) => thenable as Promise ?? Promise.Cast(thenable);

    /// <summary>Copies a list. If it throws or has a null element, this gives null and the first failure, and what was read counts as handled.</summary>
    public static List<TPromise>? Read<T, TPromise>(IEnumerable<T> promises, Func<T, TPromise> follow, out Exception? failure)
        where TPromise : Promise
    {
        // Past a null only a collection is read on: a lazy list would start more work, and may be endless.
        var (inputs, isLazy) = (new List<TPromise>(), Guard.NotNull(promises) is not IReadOnlyCollection<T>);
        IEnumerator<T>? items = null;
        failure = null;
        try
        {
            for (items = promises.GetEnumerator(); !(isLazy && failure is not null) && items.MoveNext();)
            {
                if (items.Current is { } promise)
                {
                    inputs.Add(follow(promise));
                }
                else
                {
                    failure ??= NullElement(inputs.Count, nameof(promises));
                }
            }

            (var finished, items) = (items, null);
            finished.Dispose();
        }
        catch (Exception error)
        {
            if ((failure ??= error) != error)
            {
                Work.Report(error);
            }

            Work.CleanUp(static items => items?.Dispose(), items);
        }

        if (failure is not null)
        {
            inputs.ForEach(static input => input.MarkHandled());
        }

        return failure is null ? inputs : null;
    }

    public static ArgumentException NullElement(int index, string name) => new($"The element at index {index} is null.", name);

    /// <summary>The length of a list, if it is known without enumerating.</summary>
    public static int? Count<T>(IEnumerable<T> items) =>
#if NET
        items.TryGetNonEnumeratedCount(out var count) ? count :
#endif
        (items as IReadOnlyCollection<T>)?.Count;
}
