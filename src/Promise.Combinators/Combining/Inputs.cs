using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Promises.Combinators;

/// <summary>Reads the lists of promises that combinators are given, so that all of them treat a bad list alike.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Inputs
{
    /// <summary>Reads a list now and combines its promises. A list that cannot be read rejects the result.</summary>
    public static Promise<TResult> Combine<T, TResult>(IEnumerable<IThenable<T>> promises, Func<List<Promise<T>>, Promise<TResult>> combine) =>
        TryRead(promises, Promise.Resolve, out var inputs, out var failure) ? combine(inputs) : Promise.Reject<TResult>(failure);

    /// <inheritdoc cref="Combine{T, TResult}"/>
    public static Promise Combine(IEnumerable<IThenable> promises, Func<List<Promise>, Promise> combine) =>
        TryRead(promises, Follow, out var inputs, out var failure) ? combine(inputs) : Promise.Reject(failure);

    public static Promise Follow(IThenable? thenable) => thenable as Promise ?? Promise.Cast(thenable);

    /// <summary>Copies a list. False if it throws or has a null element, and then what was read counts as handled.</summary>
    public static bool TryRead<T, TPromise>(
        IEnumerable<T> promises, Func<T, TPromise> follow, out List<TPromise> inputs, [NotNullWhen(false)] out Exception? failure)
        where TPromise : Promise
    {
        Guard.NotNull(promises);
        inputs = [];
        failure = null;
        IEnumerator<T>? items = null;
        try
        {
            items = promises.GetEnumerator();
            while (items.MoveNext())
            {
                if (items.Current is { } promise)
                {
                    inputs.Add(follow(promise));
                    continue;
                }

                // Past a null only a collection is read on: a lazy list would start more work, and may be endless.
                failure ??= NullElement(inputs.Count, nameof(promises));
                if (promises is not IReadOnlyCollection<T>)
                {
                    break;
                }
            }
        }
        catch (Exception error)
        {
            KeepOrReport(ref failure, error);
        }

        try
        {
            items?.Dispose();
        }
        catch (Exception error)
        {
            KeepOrReport(ref failure, error);
        }

        if (failure is not null)
        {
            inputs.ForEach(static input => input.MarkHandled());
        }

        return failure is null;
    }

    public static ArgumentException NullElement(int index, string name) => new($"The element at index {index} is null.", name);

    /// <summary>The length of a list, if it is known without enumerating.</summary>
    public static int? Count<T>(IEnumerable<T> items)
    {
#if NET
        if (items.TryGetNonEnumeratedCount(out var count))
        {
            return count;
        }
#endif
        return (items as IReadOnlyCollection<T>)?.Count;
    }

    /// <summary>Keeps the first failure, and reports a later one.</summary>
    private static void KeepOrReport(ref Exception? first, Exception error)
    {
        if (first is null)
        {
            first = error;
        }
        else
        {
            Work.Report(error);
        }
    }
}
