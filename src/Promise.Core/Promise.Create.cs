using System.Runtime.CompilerServices;

namespace Promises;

// Promises made from a value, a reason, or something to follow.
public partial class Promise
{
    /// <summary>Creates a pending promise, and returns the right to settle it.</summary>
    public static Deferred WithResolvers() => new(new Promise());

    /// <inheritdoc cref="WithResolvers()"/>
    public static Deferred<T> WithResolvers<T>() => new(new Promise<T>());

    /// <summary>A fulfilled promise with no value. In a loop it allocates nothing.</summary>
    public static Promise Resolve() => CommonValues<NoValue>.Fulfilled(default);

    /// <summary>
    /// A promise fulfilled with a value. In a loop, true, false, 0, null and "" allocate nothing. A thenable
    /// that the static type hides is followed.
    /// </summary>
    public static Promise<T> Resolve<T>(T value) => Thenables.Is(value) ? ResolveNew<T, T>(value) : CommonValues<T>.Fulfilled(value);

    /// <summary>That same promise. Null gives a promise fulfilled with the default value.</summary>
    [OverloadResolutionPriority(2)]
    public static Promise<T> Resolve<T>(Promise<T>? promise) => promise ?? CommonValues<T>.Fulfilled(default!);

    /// <inheritdoc cref="Resolve{T}(Promise{T})"/>
    [OverloadResolutionPriority(2)]
    public static Promise Resolve(Promise? promise) => promise ?? Resolve();

    /// <summary>A promise that follows a thenable, whose <c>Then</c> is called now. Null gives the default value.</summary>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Resolve<T>(IThenable<T>? thenable) => From<T, IThenable<T>?>(thenable);

    /// <summary>
    /// A promise that follows a task. A cancelled task rejects it with <see cref="OperationCanceledException"/>, and one
    /// with several faults with their <see cref="AggregateException"/>. Null gives the default value.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Resolve<T>(Task<T>? task) => From<T, Task<T>?>(task);

    /// <inheritdoc cref="Resolve{T}(Task{T})"/>
    [OverloadResolutionPriority(1)]
    public static Promise Resolve(Task? task) => task is null ? Resolve() : TaskBridge.Follow(task);

    /// <inheritdoc cref="PromiseExtensions.ToPromise(ValueTask)"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Resolve<T>(ValueTask<T> task) => TaskBridge.Follow(task);

    /// <inheritdoc cref="PromiseExtensions.ToPromise(ValueTask)"/>
    [OverloadResolutionPriority(1)]
    public static Promise Resolve(ValueTask task) => TaskBridge.Follow(task);

    /// <summary>A rejected promise. A null reason is carried in a <see cref="RejectionException"/>.</summary>
    public static Promise Reject(Exception reason) => Reject<NoValue>(reason);

    /// <summary>A rejected promise. A reason that is no exception is carried in a <see cref="RejectionException"/>.</summary>
    public static Promise Reject(object? reason) => Reject<NoValue>(reason);

    /// <inheritdoc cref="Reject(Exception)"/>
    public static Promise<T> Reject<T>(Exception reason) => Reject<T>((object?)reason);

    /// <inheritdoc cref="Reject(object)"/>
    public static Promise<T> Reject<T>(object? reason)
    {
        var promise = new Promise<T>();
        promise.Reject(reason, Worker.Current);
        return promise;
    }

    /// <summary>A promise that follows a promise, thenable, task or value task of any type, and otherwise holds the value.</summary>
    /// <returns>The value is boxed, and is null where there is none.</returns>
    /// <remarks>A thenable's <c>Then</c> is called now, on this thread, and what it throws rejects the promise.</remarks>
    public static Promise<object?> Cast(object? value) => Thenables.Is(value) ? Thenables.FollowAny(value!) : CommonValues<object?>.Fulfilled(value);

    /// <summary>Whether <see cref="Cast"/> would follow the value.</summary>
    public static bool IsThenable(object? value) => Thenables.Is(value);

    /// <summary>A promise for what a callback returned; the same one, if that has the right type.</summary>
    private static Promise<T> From<T, TReturn>(TReturn returned) => typeof(TReturn) == typeof(T)
        ? Resolve(Platform.Same<TReturn, T>(returned))
        : returned as Promise<T> ?? ResolveNew<T, TReturn>(returned);

    private static Promise<T> ResolveNew<T, TReturn>(TReturn returned)
    {
        var promise = new Promise<T>();
        Resolution.ResolveWithResult(promise, returned, Worker.Current);
        return promise;
    }
}
