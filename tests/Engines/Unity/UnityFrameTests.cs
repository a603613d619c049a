using System;
using System.Collections.Generic;
using System.Threading;
using Promises.Combinators;
using Promises.MonoTests;
using Promises.Samples;
using Promises.Unity;
using UnityEngine;
using static Promises.EngineTests.UnitySuite;

namespace Promises.EngineTests
{
    /// <summary>The clocks, the places in a frame at which jobs run, and the budget.</summary>
    internal static class UnityFrameTests
    {
        public static void Sample_WaitsASecond_FadesAndDestroysItsObject(FakeUnity unity)
        {
            var group = NewFader();

            // The first frame calls Start, which adds the hooks for the frames after it.
            foreach (var alpha in new[] { 1, 1, 1, 1, 1, 0.75f, 0.5f, 0.25f })
            {
                unity.Frame();
                group.alpha.Is(alpha);
            }

            unity.Frame();
            (group == null).Is(true);
        }

        public static void Sample_DestroyedWhileItFades_StopsQuietly(FakeUnity unity)
        {
            var group = NewFader();
            unity.Frames(6);
            group.alpha.Is(0.75f);

            UnityEngine.Object.DestroyImmediate(group.gameObject);
            unity.Frames(2);
            FakeUnity.TakeErrors().Are();
        }

        public static void GameTime_AtAnyFrameRateAndScale_AMinuteIsAMinute(FakeUnity unity)
        {
            foreach (var (rate, scale) in new[] { (60, 1f), (400, 1f), (120, 0.05f) })
            {
                var start = EngineLoop.GameTime.Elapsed;
                unity.TimeScale = scale;
                unity.Frames(60 * rate, seconds: 1f / rate);
                Math.Round((EngineLoop.GameTime.Elapsed - start).TotalSeconds / scale, 3).Is(60);
            }
        }

        public static void Clocks_AtHalfSpeed_ScaleAllButUnscaledTime(FakeUnity unity)
        {
            EngineLoop.Start();
            unity.TimeScale = 0.5f;
            unity.Frames(8);

            EngineLoop.GameTime.Elapsed.TotalSeconds.Is(1);
            EngineLoop.UnscaledTime.Elapsed.TotalSeconds.Is(2);
            EngineLoop.FixedTime.Elapsed.TotalSeconds.Is(1);
            EngineLoop.FixedTime.Frame.Is(64);
        }

        public static void TimeScaleOfZero_HoldsDelaysBack_AndNotUnscaledOnes(FakeUnity unity)
        {
            var inGame = EngineLoop.DelaySeconds(1);
            var inMenu = Oath.Delay(TimeSpan.FromSeconds(1), EngineLoop.UnscaledTime);
            var nextFrame = EngineLoop.NextFrame().ToPromise();
            unity.TimeScale = 0;
            unity.Frames(4);

            inGame.State.Is(PromiseState.Pending);
            inMenu.State.Is(PromiseState.Fulfilled);
            nextFrame.Value.Is(TimeSpan.Zero);
        }

        public static void DelaySeconds_BelowAMillisecond_IsNotRounded(FakeUnity unity)
        {
            var delay = EngineLoop.DelaySeconds(0.0004);
            unity.Frame(seconds: 0.0003f);
            delay.State.Is(PromiseState.Pending);
            unity.Frame(seconds: 0.0002f);
            delay.State.Is(PromiseState.Fulfilled);
        }

        public static void Settings_OutOfRange_AreRefused(FakeUnity unity)
        {
            foreach (var seconds in new[] { -1e-9, double.NaN, double.PositiveInfinity, 1e300 })
            {
                Check.Throws<ArgumentOutOfRangeException>(() => EngineLoop.DelaySeconds(seconds).Done()).ParamName.Is("seconds");
            }

            Check.Throws<ArgumentOutOfRangeException>(() => EngineLoop.FrameBudget = TimeSpan.FromTicks(-1));
            EngineLoop.FrameBudget.Is(null);
        }

        public static void Jobs_RunBeforeEachFixedUpdate_BeforeUpdate_AndAfterLateUpdate(FakeUnity unity)
        {
            var log = new List<string>();
            EachTick(EngineLoop.FixedTime, () => log.Add("step")).Done();
            EachTick(EngineLoop.GameTime, () => log.Add("frame")).Done();
            unity.OnFixedUpdate = () => log.Add("FixedUpdate");
            unity.OnUpdate = () => Promise.Resolve().Done(() => log.Add("from Update"));
            unity.OnLateUpdate = () => log.Add("LateUpdate");

            unity.Frame(seconds: 2 * Time.fixedDeltaTime);
            log.Are("step", "FixedUpdate", "step", "FixedUpdate", "frame", "LateUpdate", "from Update");
        }

        public static void NextFrame_AwaitedInUpdate_ResumesInTheFrameAfter(FakeUnity unity)
        {
            Promise next = null;
            EngineLoop.Start();
            unity.OnUpdate = () => next ??= EngineLoop.NextFrame().ToPromise();

            unity.Frame();
            next.State.Is(PromiseState.Pending);
            unity.Frame();
            next.State.Is(PromiseState.Fulfilled);
        }

        public static void Budget_OnceSpent_LetsOneJobRunAtEachPlace_UntilItIsLifted(FakeUnity unity)
        {
            var ran = 0;
            EngineLoop.FrameBudget = TimeSpan.Zero;
            for (var job = 0; job < 10; job++)
            {
                EngineLoop.Scheduler.SwitchTo().GetAwaiter().OnCompleted(() => ran++);
            }

            unity.Frame(seconds: Time.fixedDeltaTime);
            ran.Is(3);

            EngineLoop.FrameBudget = null;
            unity.Frame();
            ran.Is(10);
        }

        // Each job outlasts the budget, so a slow machine changes nothing.
        public static void Budget_IsSharedByThePlacesOfAFrame(FakeUnity unity)
        {
            var budget = TimeSpan.FromMilliseconds(20);
            var ran = 0;
            EngineLoop.FrameBudget = budget;
            EngineLoop.Scheduler.SwitchTo().GetAwaiter().OnCompleted(() => Work(budget));
            for (var job = 0; job < 10; job++)
            {
                EngineLoop.Scheduler.SwitchTo().GetAwaiter().OnCompleted(() => ran++);
            }

            unity.Frame(seconds: Time.fixedDeltaTime);
            ran.Is(2);
        }

        public static void Budget_IsRenewedEachFrame(FakeUnity unity)
        {
            var ran = 0;
            EngineLoop.FrameBudget = TimeSpan.FromMilliseconds(20);
            EngineLoop.Scheduler.SwitchTo().GetAwaiter().OnCompleted(() => Work(EngineLoop.FrameBudget.Value));
            unity.Frame(seconds: 0);

            // Without a budget of its own a frame runs two jobs. A loaded machine may hold a frame to that, but not each of a thousand.
            for (var job = 0; job < 2_001; job++)
            {
                EngineLoop.Scheduler.SwitchTo().GetAwaiter().OnCompleted(() => ran++);
            }

            unity.Frames(1_000, seconds: 0);
            ran.Is(2_001);
        }

        public static void WaitingMethods_AllocateNothingInAFrame(FakeUnity unity)
        {
            var steps = 0;
            EngineLoop.FrameBudget = TimeSpan.FromHours(1);
            foreach (var clock in new[] { EngineLoop.GameTime, EngineLoop.UnscaledTime, EngineLoop.FixedTime })
            {
                EachTick(clock, () => steps++, NewScript().LifetimeToken()).Done();
                EachTick(clock, () => steps++, NewScript().gameObject.LifetimeToken()).Done();
            }

            EngineLoop.DelaySeconds(1_000, EngineLoop.Quitting).Done();
            unity.Frames(10, seconds: Time.fixedDeltaTime);

            var before = GC.GetAllocatedBytesForCurrentThread();
            unity.Frames(100, seconds: Time.fixedDeltaTime);
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            allocated.Is(0);
            steps.Is(6 * 110);
        }

        private static async Promise EachTick(FrameClock clock, Action step, CancellationToken token = default)
        {
            while (true)
            {
                await clock.NextFrame(token);
                step();
            }
        }

        private static void Work(TimeSpan time)
        {
            var watch = System.Diagnostics.Stopwatch.StartNew();
            SpinWait.SpinUntil(() => watch.Elapsed > time);
        }

        private static CanvasGroup NewFader()
        {
            var panel = new GameObject("Panel");
            panel.AddComponent<Fader>();
            return panel.AddComponent<CanvasGroup>();
        }
    }
}
