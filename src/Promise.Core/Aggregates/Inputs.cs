using System.Diagnostics;

namespace Promises;

/// <summary>Reads the list that an aggregate is given.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Inputs
{
    /// <summary>
    /// Copies the list, enumerating it once and as its static type. If the enumerator throws or an element is null, it rejects
    /// <paramref name="result"/> and returns null; the promises read so far still count as handled.
    /// </summary>
    public static Promise[]? Read<TInput>(IEnumerable<TInput?> promises, Promise result, ThreadData thread)
        where TInput : Promise
    {
        Promise?[] inputs;
        Exception? failure = null;

        // Arrays and lists are copied in one step, which is much faster than enumerating them.
        if (promises is TInput?[] array)
        {
            inputs = new Promise?[array.Length];
            new ReadOnlySpan<Promise?>(array).CopyTo(inputs);
        }
        else if (promises.GetType() == typeof(List<TInput>))
        {
            inputs = new Promise?[((List<TInput>)promises).Count];
            ((System.Collections.ICollection)promises).CopyTo(inputs, 0);
        }
        else
        {
            inputs = Enumerate(promises, ref failure);
        }

        for (var i = 0; i < inputs.Length && failure is null; i++)
        {
            if (inputs[i] is null)
            {
                failure = NullAt(i, nameof(promises));
            }
        }

        if (failure is null)
        {
            return inputs!;
        }

        foreach (var input in inputs)
        {
            input?.MarkHandled();
        }

        result.Reject(failure, thread);
        return null;
    }

    /// <summary>The value of a fulfilled input.</summary>
    public static T ValueOf<T>(Promise input) => typeof(T) == typeof(NoValue) ? default! : Casts.As<Promise<T>>(input).RootValue;

    private static Promise?[] Enumerate<TInput>(IEnumerable<TInput?> promises, ref Exception? failure)
        where TInput : Promise
    {
        var inputs = new List<Promise?>();
        try
        {
            using var enumerator = promises.GetEnumerator();
            try
            {
                // The promises of a collection exist already, but a lazy list would go on starting work.
                var readsPastANull = promises is IReadOnlyCollection<TInput> or ICollection<TInput>;
                while ((failure is null || readsPastANull) && enumerator.MoveNext())
                {
                    var input = enumerator.Current;
                    if (input is null)
                    {
                        failure ??= NullAt(inputs.Count, nameof(promises));
                    }

                    inputs.Add(input);
                }
            }
            catch (Exception error) when (failure is null)
            {
                failure = error;
            }
        }
        catch (Exception error) when (failure is not null)
        {
            // The result has room for one reason, and this is a second, as from the enumerator's Dispose.
            Promise.Report(error);
        }
        catch (Exception error)
        {
            failure = error;
        }

        return [.. inputs];
    }

    private static ArgumentException NullAt(int index, string name) => new($"The element at index {index} is null, where a promise is needed.", name);
}
