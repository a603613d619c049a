using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Promises.Combinators;

/// <summary>
/// The one way that a combinator calls a user's code. What the code sets in <c>AsyncLocal</c> values is undone afterwards, and what
/// it throws becomes a rejection or a report.
/// </summary>
/// <remarks>
/// Every method that lies between this class and the user's code is <c>StackTraceHidden</c>. A lambda does not inherit that from
/// its class, so it needs the attribute too.
/// </remarks>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Work
{
    /// <summary>Calls work in isolation, and turns what it throws into a rejection.</summary>
    public static Promise Call<T>(Func<T, Promise> work, T argument) => Call(work, argument, Promise.Reject);

    /// <summary>Calls work in isolation. If it throws, the result is what <paramref name="onThrow"/> makes of that.</summary>
    public static TResult Call<T, TResult>(Func<T, TResult> work, T argument, Func<Exception, TResult> onThrow)
    {
        var call = IsolatedCall<T, TResult>.Make(work, argument);
        return call.Error is null ? call.Result : onThrow(call.Error);
    }

    /// <summary>Calls back in isolation, and lets what it throws through.</summary>
    public static TResult Isolate<T, TResult>(Func<T, TResult> callback, T argument)
    {
        var call = IsolatedCall<T, TResult>.Make(callback, argument);
        if (call.Error is not null)
        {
            ExceptionDispatchInfo.Throw(call.Error);
        }

        return call.Result;
    }

    /// <summary>Joins a callback with <paramref name="follow"/>, which makes a promise of whatever kind of thing the callback returns.</summary>
    public static Func<T, TPromise> Returning<T, TReturn, TPromise>(Func<T, TReturn> work, Func<TReturn, TPromise> follow) =>
        [StackTraceHidden, DebuggerNonUserCode] (argument) => follow(work(argument));

    /// <summary>The same for a callback with two parameters, which then takes them as a pair.</summary>
    public static Func<(T1, T2), TPromise> Returning<T1, T2, TReturn, TPromise>(Func<T1, T2, TReturn> work, Func<TReturn, TPromise> follow) =>
        [StackTraceHidden, DebuggerNonUserCode] (pair) => follow(work(pair.Item1, pair.Item2));

    /// <summary>Calls clean-up, whose failure must not stop a promise from settling, and so is reported.</summary>
    public static void CleanUp<T>(Action<T> cleanUp, T argument)
    {
        try
        {
            cleanUp(argument);
        }
        catch (Exception error)
        {
            Report(error);
        }
    }

    /// <summary>Disposes of a timer, a watch or a token's registration, and reports what that throws.</summary>
    public static void Release(IDisposable resource) => CleanUp([StackTraceHidden, DebuggerNonUserCode] static (each) => each.Dispose(), resource);

    /// <summary>Reports a failure as an unhandled rejection, as it has no caller to be thrown at and no promise left to reject.</summary>
    public static void Report(Exception error) => Promise.Reject(error);

    /// <summary>Calls back with the <c>AsyncLocal</c> values of an earlier call, for work that no job carries them to.</summary>
    public static TResult In<TResult>(ExecutionContext? flow, Func<TResult> callback)
    {
        var result = default(TResult)!;
        new CapturedFlow(flow).Run(_ => result = callback(), callback);
        return result;
    }

    /// <summary>
    /// A call dressed as an async method, whose start undoes changes to <c>AsyncLocal</c> values. Unlike <c>ExecutionContext.Run</c>,
    /// that allocates nothing on any runtime, and works while flow is suppressed.
    /// </summary>
    [StackTraceHidden, DebuggerNonUserCode]
    private struct IsolatedCall<T, TResult>(Func<T, TResult> callback, T argument) : IAsyncStateMachine
    {
        public TResult Result { get; private set; } = default!;

        public Exception? Error { get; private set; }

        public static IsolatedCall<T, TResult> Make(Func<T, TResult> callback, T argument)
        {
            var call = new IsolatedCall<T, TResult>(callback, argument);
            AsyncTaskMethodBuilder.Create().Start(ref call);
            return call;
        }

        public void MoveNext()
        {
            // Caught any further out, an exception would gain the builder's stack frames, which cannot be hidden.
            try
            {
                Result = callback(argument);
            }
            catch (Exception error)
            {
                Error = error;
            }
        }

        public readonly void SetStateMachine(IAsyncStateMachine stateMachine) => throw new NotSupportedException();
    }
}
