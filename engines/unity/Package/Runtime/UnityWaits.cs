#nullable enable
using System;
using System.Collections;
using System.Threading;
using UnityEngine;

namespace Promises.Unity
{
    /// <summary>Turns Unity's waits into promises, and a promise into something that a coroutine can yield.</summary>
    public static class UnityWaits
    {
        /// <summary>A promise of the operation itself, fulfilled once it is done.</summary>
        /// <param name="operation">A scene load, an asset request, a web request or the like.</param>
        /// <param name="token">Rejects the promise with <see cref="OperationCanceledException"/>. The operation goes on.</param>
        /// <exception cref="ArgumentNullException"><paramref name="operation"/> is null, as Unity gives for a scene that it cannot load.</exception>
        public static Promise<T> ToPromise<T>(this T operation, CancellationToken token = default)
            where T : AsyncOperation => WaitFor(NotNull(operation, nameof(operation)), token);

#if UNITY_2023_1_OR_NEWER
        /// <summary>A promise that settles as the awaitable does. Unity reuses an awaitable once it is awaited, so do not touch it again.</summary>
        /// <exception cref="ArgumentNullException"><paramref name="awaitable"/> is null.</exception>
        public static Promise ToPromise(this Awaitable awaitable) => WaitFor(NotNull(awaitable, nameof(awaitable)));

        /// <inheritdoc cref="ToPromise(Awaitable)"/>
        public static Promise<T> ToPromise<T>(this Awaitable<T> awaitable) => WaitFor(NotNull(awaitable, nameof(awaitable)));
#endif

        /// <summary>
        /// Starts a coroutine, and gives a promise that is fulfilled at its end or rejected with what it throws. The coroutine belongs to
        /// no object of yours, so only the token and quitting stop it. It starts <see cref="EngineLoop"/>.
        /// </summary>
        /// <param name="routine">What you would pass to <c>StartCoroutine</c>.</param>
        /// <param name="token">Stops the coroutine, runs its <c>finally</c> blocks and rejects the promise with <see cref="OperationCanceledException"/>.</param>
        /// <exception cref="ArgumentNullException"><paramref name="routine"/> is null.</exception>
        /// <exception cref="InvalidOperationException">This is not the main thread in Play mode.</exception>
        public static Promise ToPromise(this IEnumerator routine, CancellationToken token = default) =>
            GuardedCoroutine.Start(NotNull(routine, nameof(routine)), token);

        /// <summary>For <c>yield return</c> in a coroutine: waits until the promise has settled. A rejection is thrown, which stops the coroutine.</summary>
        /// <exception cref="ArgumentNullException"><paramref name="promise"/> is null.</exception>
        public static IEnumerator AsCoroutine(this Promise promise) => new WaitForPromise(NotNull(promise, nameof(promise)));

        private static async Promise<T> WaitFor<T>(T operation, CancellationToken token)
            where T : AsyncOperation
        {
            var ended = Promise.WithResolvers();
            void OnCompleted(AsyncOperation _) => ended.Resolve();

            // Unity calls a new subscriber at once if the operation is done.
            operation.completed += OnCompleted;
            using (token.Register(() => ended.Resolve()))
            {
                await ended.Promise;
            }

            operation.completed -= OnCompleted;
            token.ThrowIfCancellationRequested();
            return operation;
        }

#if UNITY_2023_1_OR_NEWER
        private static async Promise WaitFor(Awaitable awaitable) => await awaitable;

        private static async Promise<T> WaitFor<T>(Awaitable<T> awaitable) => await awaitable;
#endif

        private static T NotNull<T>(T? argument, string name)
            where T : class => argument ?? throw new ArgumentNullException(name);
    }
}
