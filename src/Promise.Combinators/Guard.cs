using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>Argument checks that fit inside an expression.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Guard
{
    /// <summary>The longest wait that a timer takes, about 49 days.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(uint.MaxValue - 1);

    public static T NotNull<T>([NotNull] T? value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value ?? throw new ArgumentNullException(name);

    public static int AtLeastOne(int value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value >= 1 ? value : throw new ArgumentOutOfRangeException(name, value, "It must be at least 1.");

    public static bool IsFiniteWait(TimeSpan value) => value >= TimeSpan.Zero && value <= LongestWait;

    public static TimeSpan FiniteWait(TimeSpan value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        IsFiniteWait(value) ? value : throw new ArgumentOutOfRangeException(name, value, "It must be from zero to 49 days.");

    public static TimeSpan Wait(TimeSpan value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value == Timeout.InfiniteTimeSpan || IsFiniteWait(value)
            ? value
            : throw new ArgumentOutOfRangeException(name, value, "It must be from zero to 49 days, or Timeout.InfiniteTimeSpan.");
}
