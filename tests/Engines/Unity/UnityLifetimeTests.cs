using System;
using System.Collections.Generic;
using System.Threading;
using System.Threading.Tasks;
using Promises.MonoTests;
using Promises.Unity;
using UnityEngine;
using static Promises.EngineTests.UnitySuite;
using Object = UnityEngine.Object;

namespace Promises.EngineTests
{
    /// <summary>Objects that are destroyed while work goes on.</summary>
    internal static class UnityLifetimeTests
    {
        public static void Token_OfAScript_IsCancelledBeforeItsMethodTakesAnotherStep(FakeUnity unity)
        {
            var log = new List<string>();
            var script = NewScript();
            Live(log, script.LifetimeToken()).Done();
            script.LifetimeToken().Is(script.LifetimeToken());

            Object.Destroy(script);
            unity.Frames(3);
            log.Are("step", "finally");
            script.LifetimeToken().IsCancellationRequested.Is(true);
        }

        public static void Token_EndsWithItsOwnObject_NotWithANeighbour(FakeUnity unity)
        {
            var script = NewScript();
            var holder = script.gameObject;
            var tokens = new[] { holder.LifetimeToken(), holder.AddComponent<CanvasGroup>().LifetimeToken(), holder.AddComponent<Script>().LifetimeToken() };
            var own = script.LifetimeToken();

            Object.DestroyImmediate(script);
            holder.SetActive(false);
            unity.Frame();
            own.IsCancellationRequested.Is(true);
            Array.Exists(tokens, token => token.IsCancellationRequested).Is(false);

            Object.DestroyImmediate(holder);
            unity.Frame();
            Array.TrueForAll(tokens, token => token.IsCancellationRequested).Is(true);
        }

        public static void Token_OfAScriptThatWasNeverActive_IsCancelledToo(FakeUnity unity)
        {
            var holder = new GameObject("Pooled");
            holder.SetActive(false);
            var token = holder.AddComponent<Script>().LifetimeToken();

            Object.DestroyImmediate(holder);
            unity.Frame();
            token.IsCancellationRequested.Is(true);
        }

        public static void Token_AskedForInAnothersCallback_IsCancelledInItsTurn(FakeUnity unity)
        {
            var first = new GameObject("First");
            var second = new GameObject("Second");
            var token = CancellationToken.None;
            first.LifetimeToken().Register(() => token = second.LifetimeToken());

            Object.Destroy(first);
            unity.Frames(2);
            token.IsCancellationRequested.Is(false);

            Object.Destroy(second);
            unity.Frames(2);
            token.IsCancellationRequested.Is(true);
        }

        public static void Token_OfNullOrOnAnotherThread_IsRefused(FakeUnity unity)
        {
            var script = NewScript();
            EngineLoop.Start();

            Check.Throws<ArgumentNullException>(() => ((Object)null).LifetimeToken());
            OnAnotherThread(() => Check.Throws<InvalidOperationException>(() => script.LifetimeToken()).Message.Contains("main thread").Is(true));
        }

#if UNITY_2022_2_OR_NEWER
        public static void Token_WhereUnityHasItsOwn_IsCancelledWithIt(FakeUnity unity)
        {
            var log = new List<string>();
            var script = NewScript();
            var token = script.LifetimeToken();
            Live(log, script.destroyCancellationToken).Done();

            Object.DestroyImmediate(script);
            token.IsCancellationRequested.Is(true);
            unity.Frame();
            log.Are("finally");
        }
#endif

        public static void OnDestroy_ReachedFromTheScriptsOwnJob_NeedsNoDrain(FakeUnity unity)
        {
            var log = new List<string>();
            var script = NewScript();
            var token = script.LifetimeToken();
            script.Destroying = () => log.Add("OnDestroy");
            async Promise DestroyItself()
            {
                await EngineLoop.NextFrame(token);
                Object.DestroyImmediate(script.gameObject);
                await Live(log, token);
            }

            DestroyItself().Done();
            unity.Frame();
            log.Are("OnDestroy", "finally");
        }

        public static void CachedTask_FirstStartedByAScriptThatIsDestroyed_FinishesForTheOthers(FakeUnity unity)
        {
            Task<string> cached = null;
            static async Task<string> Load()
            {
                await Task.Yield();
                await EngineLoop.DelaySeconds(0.5);
                await Task.Yield();
                return "atlas";
            }

            async Promise<string> Use(CancellationToken token)
            {
                await EngineLoop.NextFrame(token);
                cached ??= Load();
                return await cached;
            }

            var first = NewScript();
            Use(first.LifetimeToken()).Done();
            Object.Destroy(first.gameObject);
            unity.Frame();
            cached.IsCompleted.Is(false);

            var second = Use(NewScript().LifetimeToken());
            unity.Frames(6);
            second.Value.Is("atlas");
        }

        public static void Method_WokenByTheJobOfAScriptThatIsDestroyed_GoesOn(FakeUnity unity)
        {
            var log = new List<string>();
            var opened = new TaskCompletionSource<bool>();
            var door = NewScript();
            async Promise Open(CancellationToken token)
            {
                await EngineLoop.NextFrame(token);
                opened.SetResult(true);
                Object.Destroy(door.gameObject);
            }

            async Promise Enter(CancellationToken token)
            {
                await opened.Task;
                await Live(log, token);
            }

            Open(door.LifetimeToken()).Done();
            Enter(NewScript().LifetimeToken()).Done();
            unity.Frames(3);
            log.Are("step", "step");
        }

        private static async Promise Live(List<string> log, CancellationToken token)
        {
            try
            {
                while (true)
                {
                    await EngineLoop.NextFrame(token);
                    log.Add("step");
                }
            }
            finally
            {
                log.Add("finally");
            }
        }
    }
}
