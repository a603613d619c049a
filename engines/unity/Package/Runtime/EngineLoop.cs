#nullable enable
using System;
using System.Threading;
using Promises.Combinators;
using Promises.Engines;

namespace Promises.Unity
{
    /// <summary>
    /// The loop and the clocks of the main thread, which Unity's player loop drives. The first use of any member starts them, and must be
    /// on the main thread in Play mode. From then on the main thread's handlers run in this loop, and their failures go to the console.
    /// </summary>
    public static class EngineLoop
    {
        /// <summary>The loop. From another thread, await its <see cref="PromiseScheduler.SwitchTo"/> to go on in the main thread.</summary>
        public static PromiseScheduler Scheduler => Run.Scheduler;

        /// <summary>Ticked by <c>Time.deltaTime</c>, just before the scripts' <c>Update</c>.</summary>
        public static FrameClock GameTime => Run.GameTime;

        /// <summary>Ticked by <c>Time.unscaledDeltaTime</c>, just before the scripts' <c>Update</c>.</summary>
        public static FrameClock UnscaledTime => Run.UnscaledTime;

        /// <summary>Ticked by <c>Time.fixedDeltaTime</c>, just before the scripts' <c>FixedUpdate</c>.</summary>
        public static FrameClock FixedTime => Run.FixedTime;

        /// <summary>Cancelled when the game quits or Play mode ends. The loop then runs for the last time.</summary>
        public static CancellationToken Quitting => Run.Quitting;

        /// <summary>How long a frame may spend on the loop's jobs; the rest wait. Null, the default, sets no limit.</summary>
        /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
        public static TimeSpan? FrameBudget
        {
            get => Run.FrameBudget;
            set => Run.FrameBudget = value;
        }

        private static EngineRun Run => UnityHost.CurrentRun();

        /// <summary>Starts the loop now, so that promises which use nothing else of this class run in it too.</summary>
        /// <param name="flowAsyncLocals">Whether <c>AsyncLocal</c> values reach handlers. It is off by default because it allocates on Mono.</param>
        /// <exception cref="InvalidOperationException">
        /// This is not the main thread in Play mode, or flow is asked for and the loop has already started without it.
        /// </exception>
        public static void Start(bool flowAsyncLocals = false)
        {
            var run = UnityHost.CurrentRun(flowAsyncLocals);
            if (flowAsyncLocals && !run.FlowsAsyncLocals)
            {
                throw new InvalidOperationException(
                    "EngineLoop has already started without the flow of AsyncLocal values. Call Start before any other use, as in a RuntimeInitializeOnLoadMethod.");
            }
        }

        /// <summary>A promise that is fulfilled after some seconds of <see cref="GameTime"/>.</summary>
        /// <exception cref="ArgumentOutOfRangeException"><paramref name="seconds"/> is negative, NaN or too large for a <see cref="TimeSpan"/>.</exception>
        public static Promise DelaySeconds(double seconds, CancellationToken token = default) => Run.DelaySeconds(seconds, token);

        /// <summary>Waits for the next tick of <see cref="GameTime"/>, and gives its delta. Awaiting it once a frame allocates nothing.</summary>
        public static FrameAwaitable NextFrame(CancellationToken token = default) => GameTime.NextFrame(token);
    }
}
