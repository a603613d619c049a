using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Fulfilled promises for common values, which each loop keeps for itself.</summary>
/// <remarks>
/// On the pool the handlers of one promise run one at a time, so unrelated callers who shared one would wait for each other. Hence none is
/// shared outside a loop or between loops, and one that has a handler on the pool is not given out again.
/// </remarks>
internal static class CommonValues<T>
{
    // Each type has two places: one for its default value, and one for true or "".
    private const int DefaultPlace = 0, OtherPlace = 1;

    // Floating-point zero is left out, since it equals negative zero.
    private static readonly bool s_isWholeNumberOrBool = typeof(T).IsPrimitive && typeof(T) != typeof(double) && typeof(T) != typeof(float);

    // Where this type's two places begin in a loop's array.
    private static readonly int s_firstIndex = Interlocked.Add(ref PromiseLoop.CommonValueCount, 2) - 2;

    /// <summary>A promise that is fulfilled with a plain value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Promise<T> Fulfilled(T value)
    {
        if (Casts.IsKnownReference<T>())
        {
            if (value is null)
            {
                return Shared(value, DefaultPlace);
            }

            // Promise<T>.Fulfilled is spelled out, as Mono does not inline a call into shared generic code.
            var isEmptyString = value is "" && typeof(T) == typeof(string);
            return isEmptyString ? Shared(value, OtherPlace) : new() { OwnValue = value, Slot = Outcome.Fulfilled };
        }

        if (typeof(T) == typeof(NoValue) || value is null || (s_isWholeNumberOrBool && EqualityComparer<T>.Default.Equals(value, default!)))
        {
            return Shared(value, DefaultPlace);
        }

        return typeof(T) == typeof(bool) ? Shared(value, OtherPlace) : Promise<T>.Fulfilled(value);
    }

    private static Promise<T> Shared(T value, int place)
    {
        if (ThreadData.Current.Loop is not { } loop)
        {
            return Promise<T>.Fulfilled(value);
        }

        // Threads that race here lose only the sharing.
        var values = loop.CommonValues;
        var index = s_firstIndex + place;
        if (index >= values.Length)
        {
            Array.Resize(ref values, index + 8);
            loop.CommonValues = values;
        }

        var shared = values[index];
        if (shared?.SlotWithoutWaiting != Outcome.Fulfilled)
        {
            shared = Promise<T>.Fulfilled(value);
            values[index] = shared;
        }

        return Casts.As<Promise<T>>(shared);
    }
}
