using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Fulfilled promises for common values, which each loop keeps for itself.</summary>
/// <remarks>
/// On the pool the handlers of one promise take turns, so strangers who shared one would wait for each other. Hence none is
/// shared outside a loop or between loops, and one that has a handler on the pool is not given out again.
/// </remarks>
internal static class CommonValues<T>
{
    // Floating-point zero is left out, since it equals negative zero.
    private static readonly bool s_isWholeNumberOrBool = typeof(T).IsPrimitive && typeof(T) != typeof(double) && typeof(T) != typeof(float);

    // This type's two places in a loop's array: for its default, and for true or "".
    private static readonly int s_index = Interlocked.Add(ref PromiseLoop.CommonValueCount, 2) - 2;

    /// <summary>A promise that is fulfilled with a plain value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Promise<T> Fulfilled(T value)
    {
        if (Platform.IsKnownReference<T>())
        {
            // Promise<T>.Fulfilled is spelled out, as Mono does not inline a call into shared generic code.
            return value is null ? Shared(value, 0) : value is "" && typeof(T) == typeof(string) ? Shared(value, 1) : new() { OwnValue = value, Slot = Outcome.Fulfilled };
        }

        var isDefault = typeof(T) == typeof(NoValue) || value is null || (s_isWholeNumberOrBool && EqualityComparer<T>.Default.Equals(value, default!));
        return isDefault || typeof(T) == typeof(bool) ? Shared(value, isDefault ? 0 : 1) : Promise<T>.Fulfilled(value);
    }

    private static Promise<T> Shared(T value, int which)
    {
        if (Frame.Current.Chosen is not PromiseLoop loop)
        {
            return Promise<T>.Fulfilled(value);
        }

        // Threads that race here lose only the sharing.
        var values = loop.CommonValues;
        var index = s_index + which;
        if (index >= values.Length)
        {
            Array.Resize(ref values, index + 8);
            loop.CommonValues = values;
        }

        return values[index] is { } shared && shared.Slot == Outcome.Fulfilled
            ? Platform.As<Promise<T>>(shared)
            : Platform.As<Promise<T>>(values[index] = Promise<T>.Fulfilled(value));
    }
}
