using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Threading;
using Promises.MonoTests;
using Promises.Unity;
using UnityEngine;
using UnityEngine.LowLevel;
using UnityEngine.PlayerLoop;
using static Promises.EngineTests.UnitySuite;

namespace Promises.EngineTests
{
    /// <summary>Starting, quitting, and playing again with domain reload off.</summary>
    internal static class UnityRunTests
    {
        public static void Project_ThatNeverUsesEngineLoop_KeepsUnitysContextAndPlayerLoop(FakeUnity unity)
        {
            var operation = new AsyncOperation();
            var seen = operation.ToPromise().Then(() => PromiseScheduler.Current);
            NewScript().StartCoroutine(seen.AsCoroutine());
            operation.Complete();
            unity.Frames(2);

            seen.Value.Is(PromiseScheduler.For(SynchronizationContext.Current));
            unity.SystemTypes.Contains(typeof(EngineLoop)).Is(false);
            Application.HasSubscribers.Is(false);
        }

        public static void Start_BindsTheThread_WhichKeepsUnitysContextInJobsToo(FakeUnity unity)
        {
            var context = SynchronizationContext.Current;
            EngineLoop.Start();
            var seen = Promise.Resolve().Then(() => (PromiseScheduler.Current, SynchronizationContext.Current));

            unity.Frame();
            seen.Value.Is((EngineLoop.Scheduler, context));
            SynchronizationContext.Current.Is(context);
        }

        public static void FirstUse_InsideAnAsyncMethod_LastsBeyondIt(FakeUnity unity)
        {
            static async System.Threading.Tasks.Task Method() => await EngineLoop.NextFrame();
            ShouldBindFrom(unity, () => _ = Method());
        }

        public static void FirstUse_InsideAHandlerOnUnitysContext_LastsBeyondIt(FakeUnity unity) =>
            ShouldBindFrom(unity, () => Promise.Resolve().Done(() => EngineLoop.Start()));

        public static void FirstUse_InsideAJobOfAnotherLoop_LastsBeyondIt(FakeUnity unity) => ShouldBindFrom(unity, () =>
        {
            using var own = new PromiseLoop();
            using var entered = own.Enter();
            Promise.Resolve().Done(() => EngineLoop.Start());
            own.RunUntilIdle();
            PromiseScheduler.Current.Is(own);
        });

        public static void FirstUse_OnAnotherThread_IsRefused_AndALaterUseComesBackToTheMainOne(FakeUnity unity)
        {
            OnAnotherThread(() => Check.Throws<InvalidOperationException>(() => EngineLoop.Start()).Message.Contains("main thread").Is(true));
            static async Promise<Thread> ComeBack()
            {
                await EngineLoop.Scheduler.SwitchTo();
                return Thread.CurrentThread;
            }

            Promise<Thread> resumed = null;
            EngineLoop.Start();
            OnAnotherThread(() => resumed = ComeBack());
            unity.Frame();
            resumed.Value.Is(Thread.CurrentThread);
        }

        public static void FirstUse_InEditMode_IsRefused(FakeUnity unity)
        {
            unity.Quit();
            Check.Throws<InvalidOperationException>(() => EngineLoop.Start()).Message.Contains("Play mode").Is(true);
        }

        public static void FirstUse_WithUpdateTakenOutOfThePlayerLoop_IsRefused_AndChangesNothing(FakeUnity unity)
        {
            var root = PlayerLoop.GetCurrentPlayerLoop();
            root.subSystemList = root.subSystemList.Where(phase => phase.type != typeof(Update)).ToArray();
            PlayerLoop.SetPlayerLoop(root);

            Check.Throws<InvalidOperationException>(() => EngineLoop.Start()).Message.Contains("ScriptRunBehaviourUpdate").Is(true);
            unity.SystemTypes.Contains(typeof(EngineLoop)).Is(false);
            (PromiseScheduler.Current is PromiseLoop).Is(false);
        }

        public static void Flow_AskedForFirst_CarriesAsyncLocals_AndAskedForLate_IsRefused(FakeUnity unity)
        {
            var local = new AsyncLocal<string>();
            EngineLoop.Start(flowAsyncLocals: true);
            local.Value = "at Then";
            var seen = Promise.Resolve().Then(() => local.Value);
            local.Value = "later";
            unity.Frame();
            seen.Value.Is("at Then");

            unity.Quit();
            unity.Play();
            EngineLoop.Start();
            Check.Throws<InvalidOperationException>(() => EngineLoop.Start(flowAsyncLocals: true));
        }

        public static void Quitting_RunsFinallyBlocks_WhileTheObjectsStillExist(FakeUnity unity)
        {
            var log = new List<string>();
            var script = NewScript();
            script.Destroying = () => log.Add("OnDestroy");
            EngineLoop.DelaySeconds(9, EngineLoop.Quitting).Finally(() => log.Add("game")).Done();
            EngineLoop.DelaySeconds(9, script.LifetimeToken()).Finally(() => log.Add("script")).Done();
            EngineLoop.FrameBudget = TimeSpan.Zero;

            unity.Quit();
            log.Are("game", "script", "OnDestroy");
        }

        public static void Quitting_WithWorkThatNeverStops_StillEnds(FakeUnity unity)
        {
            static async Promise Spin()
            {
                while (true)
                {
                    await PromiseScheduler.Current.SwitchTo();
                }
            }

            EngineLoop.Start();
            var spinning = Spin();
            unity.Quit();
            spinning.State.Is(PromiseState.Pending);
        }

        public static void OnDestroy_AfterQuitting_StartsNoSecondRun(FakeUnity unity)
        {
            var loop = EngineLoop.Scheduler;
            var script = NewScript();
            (PromiseScheduler, bool) seen = default;
            script.Destroying = () => seen = (EngineLoop.Scheduler, script.LifetimeToken().IsCancellationRequested);

            unity.Quit();
            seen.Is((loop, true));
        }

        public static void Job_ThatComesAfterQuitting_StaysInTheOldLoop_AndNotOnThePool(FakeUnity unity)
        {
            var download = Promise.WithResolvers();
            var oldLoop = (PromiseLoop)EngineLoop.Scheduler;
            var handled = download.Promise.Then(() => { });
            unity.Quit();

            OnAnotherThread(() => download.Resolve());
            unity.Play();
            EngineLoop.Start();
            unity.Frame();
            handled.State.Is(PromiseState.Pending);
            oldLoop.RunUntilIdle().Is(1);
        }

        public static void EditMode_HasNothingLeftOfTheRun_AndKeepsOtherPackagesSystems(FakeUnity unity)
        {
            var scheduler = PromiseScheduler.Current;
            var systems = unity.SystemTypes;
            EngineLoop.Start();
            var root = PlayerLoop.GetCurrentPlayerLoop();
            var others = new PlayerLoopSystem { type = typeof(UnityRunTests), updateDelegate = () => { } };
            root.subSystemList[0].subSystemList = root.subSystemList[0].subSystemList.Prepend(others).ToArray();
            PlayerLoop.SetPlayerLoop(root);

            unity.Quit();
            unity.SystemTypes.Are(systems.Prepend(others.type).ToArray());
            PromiseScheduler.Current.Is(scheduler);
            Application.HasSubscribers.Is(false);
            UnityEditor.EditorApplication.HasSubscribers.Is(false);
        }

        public static void SecondRun_StartsAfresh_AndLogsEachFailureOnce(FakeUnity unity)
        {
            var error = new IOException();
            var oldDelay = EngineLoop.DelaySeconds(0.5);
            EngineLoop.FrameBudget = TimeSpan.Zero;
            unity.Frame();
            unity.Quit();
            unity.Play();

            EngineLoop.FrameBudget.Is(null);
            EngineLoop.Quitting.IsCancellationRequested.Is(false);
            _ = Promise.Reject(error);
            unity.Frames(4);
            EngineLoop.GameTime.Frame.Is(4);
            oldDelay.State.Is(PromiseState.Pending);
            FakeUnity.TakeErrors().Are(error);
        }

        public static void Run_OnceEnded_IsCollectedWithItsWork(FakeUnity unity)
        {
            var held = new List<WeakReference>();

            // On a thread that ends, since Mono takes whatever is left on a stack for a reference.
            OnAnotherThread(() =>
            {
                var game = new FakeUnity();
                game.Play();
                var target = new GameObject("Held");
                held.Add(new WeakReference(target));
                held.Add(new WeakReference(EngineLoop.Scheduler));
                held.Add(new WeakReference(EngineLoop.DelaySeconds(9, target.LifetimeToken())));
                held.Add(new WeakReference(EngineLoop.DelaySeconds(9)));
                game.Quit();
            });

            CollectGarbageUntil(() => !held.Exists(reference => reference.IsAlive));
        }

        private static void ShouldBindFrom(FakeUnity unity, Action firstUse)
        {
            var context = SynchronizationContext.Current;
            firstUse();
            unity.Frames(2);
            unity.SystemTypes.Contains(typeof(EngineLoop)).Is(true);
            PromiseScheduler.Current.Is(EngineLoop.Scheduler);

            var seen = Promise.Resolve().Then(() => SynchronizationContext.Current);
            unity.Frame();
            seen.Value.Is(context);
            SynchronizationContext.Current.Is(context);
        }
    }
}
