using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Recognises what can be waited for (promises, foreign thenables, tasks and value tasks) and turns it into our promises.</summary>
internal static class Thenables
{
    /// <summary>Whether a value can be waited for. For most types that is known without a look at the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Is<T>(T value) => Traits<T>.MayBeThenable && IsObject(value);

    /// <summary>Whether any value of a type can be waited for.</summary>
    public static bool MayBe<T>() => Traits<T>.MayBeThenable;

    /// <summary>A promise, of any type, that settles with what a callback returned. Null if there is nothing to wait for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Promise? WaitFor<TReturn>(TReturn returned) => typeof(TReturn) == typeof(ValueTask)
        ? TaskBridge.Follow(Platform.Same<TReturn, ValueTask>(returned))
        : Traits<TReturn>.MayBeThenable ? WaitForObject(returned) : null;

    /// <summary>A promise for a promise, thenable or task of <typeparamref name="T"/>; null for null.</summary>
    public static Promise? Follow<T, TReturn>(TReturn returned) => typeof(TReturn) == typeof(ValueTask<T>)
        ? TaskBridge.Follow(Platform.Same<TReturn, ValueTask<T>>(returned))
        : returned switch
        {
            null => null,
            Promise promise => promise,
            Task<T> task when typeof(TReturn) == typeof(Task<T>) => TaskBridge.Follow(task),
            _ => Subscribe<T>(((IThenable<T>)returned).Then),
        };

    /// <summary>Follows something for which <see cref="Is"/> holds.</summary>
    public static Promise<object?> FollowAny(object thenable)
    {
        switch (thenable)
        {
            case Promise<object?> promise:
                return promise;
            case Promise promise:
                var boxed = new Promise<object?>();
                Linking.Adopt(boxed, promise, Worker.Current);
                return boxed;
            case IThenable foreign:
                return Subscribe<object?>(foreign.ThenUntyped);
            default:
                return TaskBridge.FollowAny(thenable);
        }
    }

    private static bool IsObject(object? value) => value is Promise or Task or IThenable || TaskBridge.IsValueTask(value?.GetType());

    private static Promise? WaitForObject(object? returned) => returned switch
    {
        Promise promise => promise,
        Task task => TaskBridge.Follow(task),
        _ => IsObject(returned) ? FollowAny(returned!) : null,
    };

    private static Promise<T> Subscribe<T>(Action<Action<T>, Action<Exception>> then)
    {
        var promise = new Promise<T>();
        var worker = Worker.Current;
        worker.ResumeUserCode();

        // Through the trampoline, as a thenable may answer at once with another, a million deep.
        worker.RunInline(
            new CallbackObserver((_, _) => Resolvers.Run(promise, then, Resolvers.ResolveOf(promise), Resolvers.RejectOf(promise))), // 2.3.3.3
            promise);
        return promise;
    }

    private static class Traits<T>
    {
        public static readonly bool MayBeThenable =
            !(typeof(T).IsSealed || typeof(T).IsArray)
            || typeof(IThenable).IsAssignableFrom(typeof(T))
            || typeof(Task).IsAssignableFrom(typeof(T))
            || TaskBridge.IsValueTask(Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T));
    }
}
