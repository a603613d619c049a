using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>Gives a void callback the shape of one that returns a promise. A null promise counts as fulfilled.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Actions
{
    public static bool IsAsyncVoid(Delegate? action) =>
        action?.GetInvocationList().Any(static each => each.Method.IsDefined(typeof(AsyncStateMachineAttribute), inherit: false)) == true;

    public static Func<Promise?> AsFunc(Action action) => [StackTraceHidden, DebuggerNonUserCode] () =>
    {
        action();
        return null;
    };

    public static Func<T, Promise?> AsFunc<T>(Action<T> action, [CallerArgumentExpression(nameof(action))] string? name = null)
    {
        Guard.NotNull(action, name);
        return [StackTraceHidden, DebuggerNonUserCode] (argument) =>
        {
            action(argument);
            return null;
        };
    }

    public static Func<T1, T2, Promise?> AsFunc<T1, T2>(Action<T1, T2> action, [CallerArgumentExpression(nameof(action))] string? name = null)
    {
        Guard.NotNull(action, name);
        return [StackTraceHidden, DebuggerNonUserCode] (first, second) =>
        {
            action(first, second);
            return null;
        };
    }

    public static Func<T1, T2, T3, Promise?> AsFunc<T1, T2, T3>(
        Action<T1, T2, T3> action, [CallerArgumentExpression(nameof(action))] string? name = null)
    {
        Guard.NotNull(action, name);
        return [StackTraceHidden, DebuggerNonUserCode] (first, second, third) =>
        {
            action(first, second, third);
            return null;
        };
    }
}
