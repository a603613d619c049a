using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>
/// The promise resolution procedure (2.3). Whatever a callback returns comes through here. As in the
/// specification, that thing is called x. It is a value, or something to wait for (see <see cref="Waitables"/>).
/// </summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Resolution
{
    /// <summary>Resolves a promise with <paramref name="x"/>, and settles it if there is nothing to wait for.</summary>
    /// <typeparam name="T">The type of the promise's value.</typeparam>
    /// <typeparam name="TGiven">
    /// The static type of x. It is <typeparamref name="T"/>, or a type that gives one when waited for. For a promise with no value it may be anything.
    /// </typeparam>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Resolve<T, TGiven>(Promise<T> promise, TGiven x, ThreadData thread)
    {
        if (Begin(promise, x, thread) is { } outcome)
        {
            StateMachine.Settle(promise, outcome, thread);
        }
    }

    /// <summary><see cref="Resolve"/>, but it leaves the settling to the caller, so that a job can settle as its last step.</summary>
    /// <returns>The outcome to settle the promise with now, its value being stored. Null if it has to wait.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Outcome? Begin<T, TGiven>(Promise<T> promise, TGiven x, ThreadData thread)
    {
        // The JIT compiler works out the tests of types, so each handler keeps only the branch that it needs.
        if ((typeof(TGiven) == typeof(Promise<T>) || (typeof(T) == typeof(NoValue) && typeof(TGiven) == typeof(Promise))) && x is not null)
        {
            return Adoption.Adopt(promise, Casts.Same<TGiven, Promise>(x), thread, isSameType: typeof(T) != typeof(NoValue)); // 2.3.2
        }

        if (!Waitables.Is(x))
        {
            promise.OwnValue = ValueOf<T, TGiven>(x); // 2.3.4
            return Outcome.Fulfilled;
        }

        return BeginWithWaitable(promise, x, thread);
    }

    /// <summary>The value that a plain x gives: itself, or the default if it is a null in place of a promise, or no value is wanted.</summary>
    /// <remarks>AreBothReferences is a shortcut. When the two types differ, x is always null here, so the unchecked cast is safe.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ValueOf<T, TGiven>(TGiven x) =>
        Casts.AreBothReferences<TGiven, T>() || typeof(TGiven) == typeof(T) ? Casts.Same<TGiven, T>(x) : default!;

    /// <summary>Resolves with a value whose type is known only at run time.</summary>
    public static void ResolveBoxed<T>(Promise<T> promise, object? x, ThreadData thread)
    {
        if (typeof(T) == typeof(NoValue))
        {
            Resolve(promise, x, thread);
        }
        else if (x is T || (x is null && default(T) is null))
        {
            Resolve(promise, (T)x!, thread);
        }
        else
        {
            var message = $"A value of type {x?.GetType().ToString() ?? "null"} cannot pass through to a promise of {typeof(T)}. " +
                "Give Then a handler for the fulfilled case.";
            promise.Reject(new InvalidCastException(message), thread);
        }
    }

    /// <summary>Makes a promise wait for a waitable. This goes through the trampoline, as that may answer at once with another, a million deep.</summary>
    public static void WaitFor<T>(Promise<T> promise, Waitable<T> waitable, ThreadData thread) =>
        thread.Trampoline.Run(new Wait<T>(waitable), promise, thread);

    private static Outcome? BeginWithWaitable<T, TGiven>(Promise<T> promise, TGiven x, ThreadData thread)
    {
        if (Waitables.TryGetValue(ref x, out T value))
        {
            promise.OwnValue = value;
            return Outcome.Fulfilled;
        }

        WaitFor(promise, Waitable<T>.Of(x), thread);
        return null;
    }

    /// <summary>A step for the trampoline, whose state is the promise that is being resolved.</summary>
    [StackTraceHidden, DebuggerNonUserCode]
    private sealed class Wait<T>(Waitable<T> waitable) : IJob
    {
        public ExecutionContext? Flow => null;

        public IJob? Run(object? state, ThreadData thread)
        {
            var promise = Casts.As<Promise<T>>(state);
            if (waitable.FinalValue is { } finalValue)
            {
                Adoption.Follow(promise, Promise.WaitFor(waitable.WithoutValue()), thenAs: finalValue, thread);
            }
            else if (waitable.Source is Promise ours && !HasAThenOfItsOwn(ours))
            {
                Adoption.AdoptAndSettle(promise, ours, thread); // 2.3.2
            }
            else if (waitable.Source is IThenable thenable)
            {
                CallThen(promise, thenable, thread); // 2.3.3
            }
            else
            {
                TaskFollower<T>.Start(promise, (Task)waitable.Source, waitable.IgnoresResult, thread);
            }

            return null;
        }

        // A subclass of Promise<A> may also implement IThenable<B>. The way to get a B from it is to call its Then.
        private static bool HasAThenOfItsOwn(Promise ours)
        {
            if (typeof(T) == typeof(NoValue) || ours is not IThenable<T>)
            {
                return false;
            }

            return ours.ValueType == typeof(NoValue) || !typeof(T).IsAssignableFrom(ours.ValueType);
        }

        private static void CallThen(Promise<T> promise, IThenable thenable, ThreadData thread)
        {
            // The first call of either callback, or an exception before it, decides the answer (2.3.3.3.3, 2.3.3.3.4).
            var answer = new Promise<T>();
            Adoption.AdoptAndSettle(promise, answer, thread);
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
