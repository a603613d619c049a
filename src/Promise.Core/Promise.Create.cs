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
    public static Promise<T> Resolve<T>(T value) => From<T, T>(value);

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
    public static Promise Resolve(Task? task) => From<NoValue, Task?>(task);

    /// <inheritdoc cref="PromiseExtensions.ToPromise(ValueTask)"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Resolve<T>(ValueTask<T> task) => task.IsCompletedSuccessfully ? Resolve(task.Result) : Resolve(task.AsTask());

    /// <inheritdoc cref="PromiseExtensions.ToPromise(ValueTask)"/>
    [OverloadResolutionPriority(1)]
    public static Promise Resolve(ValueTask task) => Resolve(task.AsTask());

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
        promise.Reject(reason, ThreadData.Current);
        return promise;
    }

    /// <summary>A promise that follows a promise, thenable, task, value task or configured task of any type, and otherwise holds the value.</summary>
    /// <returns>The value is boxed, and is null where there is none.</returns>
    /// <remarks>A thenable's <c>Then</c> is called now, on this thread, and what it throws rejects the promise.</remarks>
    public static Promise<object?> Cast(object? value) => value as Promise<object?> ?? From<object?, object?>(value);

    /// <summary>Whether <see cref="Cast"/> would follow the value.</summary>
    public static bool IsThenable(object? value) => Waitables.Is(value);

    /// <summary>A promise, of any type, that settles with what a callback returned. Null if there is nothing to wait for.</summary>
    internal static Promise? WaitFor<TGiven>(TGiven x) => Waitables.Is(x) ? x as Promise ?? Convert<NoValue, TGiven>(x) : null;

    /// <summary>A promise, of any type, that settles with a waitable.</summary>
    internal static Promise WaitFor(Waitable<NoValue> waitable) => waitable.Source as Promise ?? Convert(waitable);

    /// <summary>A promise that settles as a task ends, whatever its result may be.</summary>
    internal static Promise OfCompletion(Task task) =>
        task.IsCompletedSuccessfully ? Resolve() : Convert(new Waitable<NoValue>(task, ignoresResult: true, finalValue: null));

    /// <summary>A promise resolved with what a callback returned; the same one, if that has the right type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Promise<T> From<T, TGiven>(TGiven x) =>
        Waitables.Is(x) ? Convert<T, TGiven>(x) : CommonValues<T>.Fulfilled(Resolution.ValueOf<T, TGiven>(x));

    private static Promise<T> Convert<T, TGiven>(TGiven x)
    {
        if (typeof(TGiven) != typeof(T) && x is Promise<T> same)
        {
            return same;
        }

        return Waitables.TryGetValue(ref x, out T value) ? CommonValues<T>.Fulfilled(value) : Convert(Waitable<T>.Of(x));
    }

    private static Promise<T> Convert<T>(Waitable<T> waitable)
    {
        // A foreign thenable may answer each call in another way, so its conversions can share no keeper.
        var promise = waitable.Source is Promise or Task ? new Conversion<T>(waitable.Source, waitable.IgnoresResult) : new Promise<T>();
        Resolution.WaitFor(promise, waitable, ThreadData.Current);
        return promise;
    }
}
