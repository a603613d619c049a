using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>Runs the resolver that a cancellable promise's constructor is given.</summary>
internal static class Resolvers
{
    public static void Run<TResolve, TOnCancel>(
        Operation operation,
        Func<TResolve, Action<Exception>, TOnCancel, object?> resolver,
        TResolve resolve,
        TOnCancel onCancel,
        CancellationToken token)
    {
        Guard.NotNull(resolver);
        if (!operation.Obey(token))
        {
            return;
        }

        try
        {
            var returned = resolver(resolve, reason => operation.Fail(reason), onCancel);
            if (Promise.IsThenable(returned))
            {
                Promise.Cast(returned).Catch(reason => FailLate(operation, reason));
            }
        }
        catch (Exception error)
        {
            // After the promise is decided this does nothing, as in ECMAScript.
            operation.Fail(error);
        }
    }

    /// <summary>The <c>onCancel</c> for callbacks that return something.</summary>
    public static Action<Func<object?>> OnCancel(Operation operation) => callback => operation.OnCancel(Guard.NotNull(callback));

    /// <summary>The <c>onCancel</c> for void callbacks.</summary>
    public static Action<Action> OnCancelVoid(Operation operation) => callback =>
    {
        // A resolver's onCancel has one type. Beside a void callback, an async one can only compile as async void.
        if (Guard.NotNull(callback).Method.IsDefined(typeof(AsyncStateMachineAttribute), inherit: false))
        {
            throw new ArgumentException(
                "This callback is async void, so nothing could see it fail. Make every onCancel callback of this resolver async, or none.",
                nameof(callback));
        }

        operation.OnCancel(() => Actions.Call(callback));
    };

    private static void FailLate(Operation operation, Exception reason)
    {
        if (!operation.Fail(reason) && !operation.IsCancelled)
        {
            Rejections.Report(reason);
        }
    }
}
