using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The promise resolution procedure (2.3). Whatever a callback returns or a promise is given comes through here.</summary>
internal static class Resolution
{
    /// <summary>
    /// Resolves with <paramref name="x"/>. That is a <typeparamref name="T"/>; or something that gives one when waited for,
    /// or null in its place; or, for a promise with no value, anything.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Resolve<T, TGiven>(Promise<T> promise, TGiven x, Frame frame)
    {
        if (Begin(promise, x, frame) is { } outcome)
        {
            StateMachine.Settle(promise, outcome, frame);
        }
    }

    /// <summary>
    /// <see cref="Resolve"/> but for its last step: returns the outcome to settle with, the value being stored already, or null
    /// if there is something to wait for. A plain value and our own promise are dealt with inline.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Outcome? Begin<T, TGiven>(Promise<T> promise, TGiven x, Frame frame)
    {
        if ((typeof(TGiven) == typeof(Promise<T>) || (typeof(T) == typeof(NoValue) && typeof(TGiven) == typeof(Promise))) && x is not null)
        {
            return Linking.Adopt(promise, Platform.Same<TGiven, Promise>(x), frame, isSameType: typeof(T) != typeof(NoValue)); // 2.3.2
        }

        if (!Waitables.Is(x))
        {
            promise.OwnValue = ValueOf<T, TGiven>(x); // 2.3.4
            return Outcome.Fulfilled;
        }

        return WaitFor(promise, x, frame);
    }

    /// <summary>The value that something plain gives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ValueOf<T, TGiven>(TGiven x) => typeof(TGiven) == typeof(T) ? Platform.Same<TGiven, T>(x) : default!;

    /// <summary>Resolves with a value whose type is known only at run time.</summary>
    public static void ResolveBoxed<T>(Promise<T> promise, object? x, Frame frame)
    {
        if (typeof(T) == typeof(NoValue))
        {
            Resolve(promise, x, frame);
        }
        else if (x is T || (x is null && default(T) is null))
        {
            Resolve(promise, (T)x!, frame);
        }
        else
        {
            promise.Reject(
                new InvalidCastException(
                    $"A value of type {x?.GetType().ToString() ?? "null"} cannot pass through to a promise of {typeof(T)}. " +
                    "Give Then a handler for the fulfilled case."),
                frame);
        }
    }

    private static Outcome? WaitFor<T, TGiven>(Promise<T> promise, TGiven x, Frame frame)
    {
        if (Waitables.TryGetValue(ref x, out T value))
        {
            promise.OwnValue = value;
            return Outcome.Fulfilled;
        }

        // Through the trampoline, as x may answer at once with another of its kind, a million deep.
        frame.Trampoline.Run(new Procedure<T>(promise, x!, isTheValue: typeof(TGiven) == typeof(T) && typeof(T) != typeof(object)), promise, frame);
        return null;
    }

    private sealed class Procedure<T>(Promise<T> promise, object x, bool isTheValue) : Observer
    {
        protected override void OnSettled(Promise source, Frame frame)
        {
            x = Waitables.Preserved(x);
            if (isTheValue && x is T value)
            {
                // The type is nested, as in Promise<Task>, so only x itself can be the value. It is still waited for.
                Linking.Follow(promise, Promise.WaitFor(x)!, thenAs: Promise<T>.Fulfilled(value), frame);
            }
            else if (x is Promise ours && !HasAThenOfItsOwn(ours))
            {
                Linking.AdoptAndSettle(promise, ours, frame); // 2.3.2
            }
            else if (x is IThenable thenable)
            {
                CallThen(thenable, frame); // 2.3.3
            }
            else
            {
                TaskBridge.Follow(promise, Waitables.AsTask(x), frame);
            }
        }

        // A subclass can be a thenable of another type than the promise that it is.
        private static bool HasAThenOfItsOwn(Promise ours) =>
            typeof(T) != typeof(NoValue) && ours is IThenable<T> && (ours.ValueType == typeof(NoValue) || !typeof(T).IsAssignableFrom(ours.ValueType));

        private void CallThen(IThenable thenable, Frame frame)
        {
            // The first call of either callback, or an exception before it, decides this promise (2.3.3.3.3, 2.3.3.3.4).
            var answer = new Promise<T>();
            Linking.AdoptAndSettle(promise, answer, frame);
            if (thenable is IThenable<T> typed)
            {
                Resolvers.Run(answer, typed.Then, Resolvers.ResolveOf(answer), Resolvers.RejectOf(answer));
            }
            else
            {
                Resolvers.Run(answer, thenable.ThenUntyped, Resolvers.ResolveBoxedOf(answer), Resolvers.RejectOf(answer));
            }
        }
    }
}
