namespace Promises;

/// <summary>Reads the list that an aggregate is given.</summary>
internal static class Inputs
{
    /// <summary>
    /// Copies the list, enumerating it once. If the enumerator throws or an element is null, it rejects
    /// <paramref name="result"/> and returns null; the promises read so far still count as handled.
    /// </summary>
    public static Promise[]? Read(IEnumerable<Promise?> promises, Promise result, Worker worker)
    {
        Promise?[] inputs;
        Exception? failure = null;
        if (promises is Promise?[] array)
        {
            inputs = new Promise?[array.Length];
            new ReadOnlySpan<Promise?>(array).CopyTo(inputs);
        }
        else
        {
            var list = new List<Promise?>();
            try
            {
                list.AddRange(promises);
            }
            catch (Exception error)
            {
                failure = error;
            }

            inputs = [.. list];
        }

        for (var i = 0; i < inputs.Length && failure is null; i++)
        {
            if (inputs[i] is null)
            {
                failure = new ArgumentException($"The element at index {i} is null, where a promise is needed.", nameof(promises));
            }
        }

        if (failure is null)
        {
            return inputs!;
        }

        foreach (var input in inputs.OfType<Promise>())
        {
            StateMachine.MarkHandled(input, worker);
        }

        result.Reject(failure, worker);
        return null;
    }

    /// <summary>The value of a fulfilled input.</summary>
    public static T ValueOf<T>(Promise input) => typeof(T) == typeof(NoValue) ? default! : Platform.As<Promise<T>>(input).RootValue;
}
