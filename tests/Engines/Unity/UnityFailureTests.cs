using System;
using System.IO;
using System.Linq;
using System.Threading;
using Promises.MonoTests;
using Promises.Unity;
using static Promises.EngineTests.UnitySuite;

namespace Promises.EngineTests
{
    /// <summary>What reaches the console, and when.</summary>
    internal static class UnityFailureTests
    {
        public static void Failures_OfEachKind_AreLoggedInTheirFrame_AndStopNoOtherJob(FakeUnity unity)
        {
            var errors = Enumerable.Range(0, 4).Select(number => new IOException($"{number}")).ToArray();
            using var timer = EngineLoop.GameTime.CreateTimer(_ => throw errors[0], null, TimeSpan.Zero, Timeout.InfiniteTimeSpan);
            var frame = EngineLoop.NextFrame().ToPromise();
            frame.Done(_ => Fail(errors[1]));
            frame.Done(_ => Fail(errors[2]));
            _ = frame.Then(_ => Fail(errors[3]));
            var other = frame.Then(() => { }).Then(() => { }).Then(() => { });

            unity.OnUpdate = () =>
            {
                FakeUnity.TakeErrors().Are(errors);
                other.State.Is(PromiseState.Fulfilled);
            };
            unity.Frame();
        }

        public static void Failures_InUpdate_AreLoggedInThatFrame(FakeUnity unity)
        {
            var done = new IOException();
            var unhandled = new IOException();
            EngineLoop.Start();
            unity.OnUpdate = () =>
            {
                Promise.Reject(done).Done();
                _ = Promise.Reject(unhandled);
            };

            unity.Frame();
            FakeUnity.TakeErrors().Are(done, unhandled);
        }

        public static void Failures_WithTheBudgetSpent_WaitLikeOtherJobs(FakeUnity unity)
        {
            EngineLoop.FrameBudget = TimeSpan.Zero;
            for (var job = 0; job < 4; job++)
            {
                Promise.Reject(new IOException()).Done();
            }

            unity.Frame(seconds: 0);
            FakeUnity.TakeErrors().Count.Is(2);
            unity.Frame(seconds: 0);
            FakeUnity.TakeErrors().Count.Is(2);
        }

        public static void Cancellation_ThatReachesDone_IsNotLogged_AndStopsNoOtherJob(FakeUnity unity)
        {
            EngineLoop.DelaySeconds(1, new CancellationToken(canceled: true)).Done();
            var other = Promise.Resolve().Then(() => { }).Then(() => { });
            unity.OnUpdate = () => other.State.Is(PromiseState.Fulfilled);

            unity.Frame(seconds: 0);
            FakeUnity.TakeErrors().Are();
        }

        public static void UnhandledRejection_WithOriginsTracked_IsLoggedWithItsOrigin(FakeUnity unity)
        {
            var error = new IOException();
            EngineLoop.Start();
            PromiseDiagnostics.TrackOrigins = true;
            try
            {
                var deferred = Promise.WithResolvers();
                deferred.Reject(error);
                unity.Frame();
                FakeUnity.TakeErrors().Are(error, PromiseDiagnostics.GetOrigin(deferred.Promise));
            }
            finally
            {
                PromiseDiagnostics.TrackOrigins = false;
            }
        }

        public static void TokenCallback_ThatThrows_IsLogged_AndOtherTokensAreStillCancelled(FakeUnity unity)
        {
            var error = new IOException();
            NewScript().LifetimeToken().Register(() => throw error);
            var other = NewScript().LifetimeToken();

            unity.UnloadScene();
            unity.Frame();
            FakeUnity.TakeErrors().Are(error);
            other.IsCancellationRequested.Is(true);
        }

        public static void Frame_RunFromInsideAJob_IsPassedOver(FakeUnity unity)
        {
            var job = EngineLoop.NextFrame().ToPromise().Then(() => unity.Frame());

            unity.Frame();
            job.State.Is(PromiseState.Fulfilled);
            EngineLoop.GameTime.Frame.Is(1);
        }

        private static void Fail(Exception error) => throw error;
    }
}
