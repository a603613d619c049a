#nullable enable
using System;
using System.Collections.Generic;
using System.Threading;
using Promises.Engines;
using Object = UnityEngine.Object;

namespace Promises.Unity
{
    /// <summary>The lifetime of a component, a game object or an asset, as a token.</summary>
    public static class ObjectLifetime
    {
        // The objects whose end Unity may not announce. They are looked at each time before the loop runs.
        private static readonly List<Object> s_polled = new();

        /// <summary>
        /// A token that is cancelled when the object is destroyed or the game quits. Unlike <c>destroyCancellationToken</c>, it works before
        /// Unity 2022.2 and for an object that was never active. It starts <see cref="EngineLoop"/>.
        /// </summary>
        /// <exception cref="ArgumentNullException"><paramref name="target"/> is a null reference. A destroyed object gives a cancelled token.</exception>
        /// <exception cref="InvalidOperationException">This is not the main thread in Play mode.</exception>
        public static CancellationToken LifetimeToken(this Object target)
        {
            if (target is null)
            {
                throw new ArgumentNullException(nameof(target));
            }

            var run = UnityHost.CurrentRun();
            run.RequireMainThread(nameof(LifetimeToken));
            if (IsDestroyed(target) || run.Quitting.IsCancellationRequested)
            {
                return new CancellationToken(canceled: true);
            }

            if (!run.Lifetimes.TryGetToken(target, out var token))
            {
                token = run.Lifetimes.Begin(target);
                EndWhenDestroyed(target, run.Lifetimes);
            }

            return token;
        }

        internal static void EndDestroyed(Lifetimes lifetimes)
        {
            // By index, since a token's callback may ask for another token and so add to the list.
            var living = 0;
            for (var index = 0; index < s_polled.Count; index++)
            {
                var target = s_polled[index];
                if (IsDestroyed(target))
                {
                    lifetimes.End(target);
                }
                else
                {
                    s_polled[living] = target;
                    living++;
                }
            }

            s_polled.RemoveRange(living, s_polled.Count - living);
        }

        internal static void ForgetAll() => s_polled.Clear();

        private static void EndWhenDestroyed(Object target, Lifetimes lifetimes)
        {
#if UNITY_2022_2_OR_NEWER
            if (target is UnityEngine.MonoBehaviour behaviour)
            {
                behaviour.destroyCancellationToken.Register(() => lifetimes.End(target));

                // Unity cancels that token only for a script that has been active, so any other is polled as well.
                if (behaviour.isActiveAndEnabled)
                {
                    return;
                }
            }
#endif
            s_polled.Add(target);
        }

        // Unity's own operator makes a destroyed object equal to null.
        private static bool IsDestroyed(Object target) => target == null;
    }
}
