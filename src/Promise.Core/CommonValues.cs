using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// Shared fulfilled promises for common values. Only a loop uses them: on the pool the handlers of one promise take
/// turns, so strangers would wait for each other.
/// </summary>
internal static class CommonValues<T>
{
    // Floating-point zero is left out, since it equals negative zero.
    private static readonly bool s_isWholeNumberOrBool = typeof(T).IsPrimitive && typeof(T) != typeof(double) && typeof(T) != typeof(float);

    private static readonly Promise<T> s_default = Promise<T>.Fulfilled(default!);

    private static readonly Promise<T>? s_other = typeof(T) == typeof(bool) ? Promise<T>.Fulfilled((T)(object)true)
        : typeof(T) == typeof(string) ? Promise<T>.Fulfilled((T)(object)"")
        : null;

    /// <summary>A promise that is fulfilled with a value which is no thenable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Promise<T> Fulfilled(T value) =>
        Find(value) is { } shared && Worker.Current.Scheduler is PromiseLoop ? shared : Promise<T>.Fulfilled(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Promise<T>? Find(T value)
    {
        if (s_isWholeNumberOrBool)
        {
            return EqualityComparer<T>.Default.Equals(value, default!) ? s_default : s_other;
        }

        return typeof(T) == typeof(NoValue) || value is null ? s_default : typeof(T) == typeof(string) && value is "" ? s_other : null;
    }
}
