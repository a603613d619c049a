using System;
using System.Collections;
using System.Collections.Generic;
using System.IO;
using System.Threading;
using Promises.MonoTests;
using Promises.Unity;
using UnityEngine;
using static Promises.EngineTests.UnitySuite;

namespace Promises.EngineTests
{
    /// <summary>Unity's waits as promises, and promises in coroutines.</summary>
    internal static class UnityWaitTests
    {
        public static void Operation_GivesItselfOnceDone_OrAtOnceIfItIs(FakeUnity unity)
        {
            var request = new ResourceRequest();
            EngineLoop.Start();
            Promise<ResourceRequest> loaded = request.ToPromise();
            unity.Frame();
            loaded.State.Is(PromiseState.Pending);

            request.Complete();
            var again = request.ToPromise();
            unity.Frame();
            loaded.Value.Is(request);
            again.Value.Is(request);
        }

        public static void Operation_Cancelled_RejectsAndLetsGo(FakeUnity unity)
        {
            var request = new ResourceRequest();
            var loaded = request.ToPromise(NewScript().LifetimeToken());

            unity.UnloadScene();
            unity.Frame();
            loaded.IsCancelled().Is(true);
            request.HasSubscribers.Is(false);
        }

        public static void Operation_DoneJustBeforeItsWaiterIsDestroyed_IsCancelled(FakeUnity unity)
        {
            var request = new ResourceRequest();
            var loaded = request.ToPromise(NewScript().LifetimeToken());

            request.Complete();
            unity.UnloadScene();
            unity.Frame();
            loaded.IsCancelled().Is(true);
        }

        public static void Conversions_OfNull_AreRefusedAtTheCall(FakeUnity unity)
        {
            Check.Throws<ArgumentNullException>(() => _ = ((AsyncOperation)null).ToPromise()).ParamName.Is("operation");
            Check.Throws<ArgumentNullException>(() => _ = ((IEnumerator)null).ToPromise()).ParamName.Is("routine");
            Check.Throws<ArgumentNullException>(() => ((Promise)null).AsCoroutine()).ParamName.Is("promise");
        }

#if UNITY_2023_1_OR_NEWER
        public static void Awaitable_GivesItsResultOrFailure(FakeUnity unity)
        {
            var error = new IOException();
            var valued = new Awaitable<int>();
            var failing = new Awaitable();
            EngineLoop.Start();
            var outcomes = valued.ToPromise().Then(value => failing.ToPromise().Then(() => (value, (Exception)null), reason => (value, reason)));

            OnAnotherThread(() => valued.Complete(7));
            unity.Frame();
            failing.Complete(error);
            unity.Frame();
            outcomes.Value.Is((7, error));
        }

        public static void Awaitable_AwaitedBare_LeavesItsMethodInTheLoop(FakeUnity unity)
        {
            var awaitable = new Awaitable();
            async Promise<PromiseScheduler> Method()
            {
                await EngineLoop.NextFrame();
                await awaitable;
                return PromiseScheduler.Current;
            }

            var resumed = Method();
            unity.Frame();
            awaitable.Complete();
            unity.Frame();
            resumed.Value.Is(EngineLoop.Scheduler);
        }
#endif

        public static void Coroutine_WaitsAsUnityWould_OutlivesTheScene_AndFulfils(FakeUnity unity)
        {
            var log = new List<string>();
            var operation = new AsyncOperation();
            var ended = Routine(log, "outer", null, Routine(log, "inner", operation)).ToPromise();

            unity.UnloadScene();
            unity.Frames(3);
            ended.State.Is(PromiseState.Pending);

            operation.Complete();
            unity.Frame();
            ended.State.Is(PromiseState.Fulfilled);
            log.Are("inner ends", "inner finally", "outer ends", "outer finally");
        }

        public static void Coroutine_WhoseNestedRoutineThrows_RejectsAfterTheFinallyBlocks(FakeUnity unity)
        {
            var log = new List<string>();
            var error = new IOException();
            IEnumerator Failing()
            {
                yield return null;
                throw error;
            }

            Routine(log, "outer", Routine(log, "inner", Failing())).ToPromise().Catch(reason => log.Add($"{reason == error}")).Done();
            unity.Frames(2);
            log.Are("inner finally", "outer finally", "True");
        }

        public static void Coroutine_CancelledOnAnotherThread_TakesNoMoreSteps(FakeUnity unity)
        {
            var log = new List<string>();
            using var stop = new CancellationTokenSource();
            var ended = Routine(log, "outer", Routine(log, "inner", new object[] { null })).ToPromise(stop.Token);

            OnAnotherThread(stop.Cancel);
            log.Are();
            unity.Frames(2);
            log.Are("inner finally", "outer finally");
            ended.IsCancelled().Is(true);
        }

        public static void Coroutine_CancelledAlready_IsNotStarted(FakeUnity unity)
        {
            var log = new List<string>();

            Routine(log, "routine").ToPromise(new CancellationToken(canceled: true)).IsCancelled().Is(true);
            log.Are();
        }

        public static void Coroutine_ThatFailsOnceCancelled_HasItsFailuresLogged(FakeUnity unity)
        {
            var inStep = new IOException();
            var inFinally = new IOException();
            using var stop = new CancellationTokenSource();
            IEnumerator Inner()
            {
                yield return null;
                stop.Cancel();
                throw inStep;
            }

            IEnumerator Outer()
            {
                using var cleanUp = new Failing(inFinally);
                yield return Inner();
            }

            var ended = Outer().ToPromise(stop.Token);
            unity.Frames(2);
            ended.IsCancelled().Is(true);
            FakeUnity.TakeErrors().Are(inStep, inFinally);
        }

        public static void Coroutine_AtQuitting_RunsItsFinallyBlock_AndTheNextRunHasARunnerAgain(FakeUnity unity)
        {
            var log = new List<string>();
            Routine(log, "first", new AsyncOperation()).ToPromise().Done();
            unity.Quit();
            unity.Play();

            Routine(log, "second", new object[] { null }).ToPromise().Done();
            unity.Frame();
            log.Are("first finally", "second ends", "second finally");
        }

        public static void AsCoroutine_WaitsForThePromise(FakeUnity unity)
        {
            var log = new List<string>();
            NewScript().StartCoroutine(Routine(log, "routine", EngineLoop.DelaySeconds(1).AsCoroutine()));

            unity.Frames(3);
            log.Are();
            unity.Frame();
            log.Are("routine ends", "routine finally");
        }

        public static void AsCoroutine_Rejected_StopsTheCoroutine_AndIsLoggedOnce(FakeUnity unity)
        {
            var log = new List<string>();
            var error = new IOException();
            var deferred = Promise.WithResolvers();
            EngineLoop.Start();
            NewScript().StartCoroutine(Routine(log, "routine", deferred.Promise.AsCoroutine()));

            deferred.Reject(error);
            unity.Frames(2);
            CollectGarbage();
            log.Are();
            FakeUnity.TakeErrors().Are(error);
        }

        public static void AsCoroutine_RejectedWithNoCoroutineLeft_IsLoggedWhenCollected(FakeUnity unity)
        {
            var error = new IOException();

            // On a thread that ends, since Mono takes whatever is left on a stack for a reference.
            OnAnotherThread(() =>
            {
                using var loop = new PromiseLoop();
                using var entered = loop.Enter();
                var deferred = Promise.WithResolvers();
                deferred.Promise.AsCoroutine().MoveNext().Is(true);
                Promise.Reject(new OperationCanceledException()).AsCoroutine();
                deferred.Reject(error);
                loop.RunUntilIdle();
            });

            CollectGarbageUntil(() => !FakeUnity.Console.IsEmpty);
            FakeUnity.TakeErrors().Are(error);
        }

        private static IEnumerator Routine(List<string> log, string name, params object[] instructions)
        {
            try
            {
                foreach (var instruction in instructions)
                {
                    yield return instruction;
                }

                log.Add($"{name} ends");
            }
            finally
            {
                log.Add($"{name} finally");
            }
        }

        private sealed class Failing : IDisposable
        {
            private readonly Exception _error;

            public Failing(Exception error) => _error = error;

            public void Dispose() => throw _error;
        }
    }
}
