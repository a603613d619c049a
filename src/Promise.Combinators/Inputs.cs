namespace Promises.Combinators;

/// <summary>Reads the lists that combinators are given.</summary>
internal static class Inputs
{
    /// <summary>Lazily turns thenables into our promises. A null element stays null, for the reader to refuse.</summary>
    public static IEnumerable<Promise<T>> Promises<T>(IEnumerable<IThenable<T>> promises) =>
        Guard.NotNull(promises) as IEnumerable<Promise<T>> ?? promises.Select(static thenable => thenable?.ToPromise()!);

    /// <inheritdoc cref="Promises{T}"/>
    public static IEnumerable<Promise> Promises(IEnumerable<IThenable> promises) =>
        Guard.NotNull(promises) as IEnumerable<Promise> ?? promises.Select(static thenable => thenable is null ? null! : Follow(thenable));

    public static Promise Follow(IThenable? thenable) => thenable as Promise ?? Promise.Cast(thenable);

    /// <summary>Copies a list whose promises are looked at later, and makes each count as handled now.</summary>
    /// <param name="promises">The list.</param>
    /// <param name="failure">What the enumerator threw, or the complaint about a null element.</param>
    public static List<TPromise> Read<TPromise>(IEnumerable<TPromise> promises, out Exception? failure)
        where TPromise : Promise
    {
        var inputs = new List<TPromise>();
        failure = null;
        try
        {
            foreach (var promise in promises)
            {
                if (promise is null)
                {
                    failure ??= NullElement(inputs.Count, nameof(promises));
                }
                else
                {
                    inputs.Add(promise);
                }
            }
        }
        catch (Exception error)
        {
            failure = error;
        }

        Rejections.MarkHandled(inputs);
        return inputs;
    }

    public static ArgumentException NullElement(int index, string name) => new($"The element at index {index} is null.", name);

    /// <summary>The length of a list, if it is known without enumerating.</summary>
    public static int? Count<T>(IEnumerable<T> items) =>
#if NET
        items.TryGetNonEnumeratedCount(out var count) ? count :
#endif
        (items as IReadOnlyCollection<T>)?.Count;
}
