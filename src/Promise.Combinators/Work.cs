using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>The one way to call a user's code.</summary>
internal static class Work
{
    /// <summary>Calls work in isolation, and turns what it throws into a rejection.</summary>
    public static Promise Call<T>(Func<T, Promise> work, T argument) => Call(work, argument, Promise.Reject);

    /// <inheritdoc cref="Call{T}"/>
    public static TPromise Call<T, TPromise>(Func<T, TPromise> work, T argument, Func<Exception, TPromise> reject)
    {
        try
        {
            return Isolate(work, argument);
        }
        catch (Exception error)
        {
            return reject(error);
        }
    }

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

    /// <summary>Reports a failure that has no caller to be thrown at and no promise left to reject.</summary>
    public static void Report(Exception error) => Promise.Reject(error);

    /// <summary>Calls back, and undoes what the callback does to <c>AsyncLocal</c> values, as the start of an async method does.</summary>
    public static TResult Isolate<T, TResult>(Func<T, TResult> callback, T argument)
    {
        var call = new Isolated<T, TResult>(callback, argument);
        AsyncTaskMethodBuilder.Create().Start(ref call);
        return call.Result;
    }

    /// <summary>Calls back with the <c>AsyncLocal</c> values of an earlier call, for work that no job carries them to.</summary>
    public static TResult In<TResult>(ExecutionContext? context, Func<TResult> callback)
    {
        if (context is null)
        {
            return callback();
        }

        // On Mono a context runs only once, and brings along a copy of the SynchronizationContext that it was captured under.
        var (host, result) = (SynchronizationContext.Current, default(TResult)!);
        ExecutionContext.Run(context.CreateCopy(), Run, null);
        return result;

        void Run(object? _)
        {
            SynchronizationContext.SetSynchronizationContext(host);
            result = callback();
        }
    }

    // Unlike ExecutionContext.Run, this allocates nothing on any runtime, and works while flow is suppressed.
    private struct Isolated<T, TResult>(Func<T, TResult> callback, T argument) : IAsyncStateMachine
    {
        public TResult Result { get; private set; } = default!;

        public void MoveNext() => Result = callback(argument);

        public readonly void SetStateMachine(IAsyncStateMachine stateMachine) => throw new NotSupportedException();
    }
}
