using System;
using System.Collections.Concurrent;
using System.IO;
using System.Linq;
using System.Threading;

namespace Promises.MonoTests
{
    internal static class DiagnosticsTests
    {
        public static void UnhandledRejection_InALoop_IsRaisedOnceAtIdleAndTakenBack()
        {
            using var loop = new PromiseLoop();
            using var scope = loop.Enter();
            using var reports = new Reports();
            var rejected = Promise.Reject(reports.Reason);
            reports.Log.Are();
            loop.RunUntilIdle();
            loop.RunUntilIdle();
            reports.Log.Are("unhandled");

            rejected.Catch(e => { });
            loop.RunUntilIdle();
            reports.Log.Are("unhandled", "handled");
        }

        public static void UnhandledRejection_CaughtInTime_IsNotRaised()
        {
            using var reports = new Reports();
            PromiseLoop.Run(() => Promise.Reject(reports.Reason).Catch(e => { }));
            reports.Log.Are();
        }

        public static void UnhandledRejection_WithNoLoop_IsRaisedOnCollection()
        {
            using var reports = new Reports();

            // Mono scans stacks conservatively, so the promise is made on a stack that ends.
            var thread = new Thread(() => Promise.Reject(reports.Reason));
            thread.Start();
            thread.Join();

            SpinWait.SpinUntil(
                () =>
                {
                    GC.Collect();
                    GC.WaitForPendingFinalizers();
                    return !reports.Log.IsEmpty;
                },
                Check.Patience / 2);
            reports.Log.Are("unhandled");
        }

        public static void TrackOrigins_On_NamesTheMethodThatMadeThePromise()
        {
            PromiseDiagnostics.TrackOrigins = true;
            try
            {
                var pending = Promise.WithResolvers<int>().Promise;
                PromiseDiagnostics.GetPending().Contains(pending).Is(true);
                PromiseDiagnostics.GetOrigin(pending).Contains(nameof(TrackOrigins_On_NamesTheMethodThatMadeThePromise)).Is(true);
            }
            finally
            {
                PromiseDiagnostics.TrackOrigins = false;
            }
        }

        public static void ToString_Fulfilled_ShowsTheValue() => Promise.Resolve(4).ToString().Is("Promise<Int32> Fulfilled: 4");

        /// <summary>Logs the events that are raised for one reason.</summary>
        private sealed class Reports : IDisposable
        {
            public Reports()
            {
                Promise.UnhandledRejection += OnUnhandled;
                Promise.RejectionHandled += OnHandled;
            }

            public Exception Reason { get; } = new IOException();

            public ConcurrentQueue<string> Log { get; } = new();

            public void Dispose()
            {
                Promise.UnhandledRejection -= OnUnhandled;
                Promise.RejectionHandled -= OnHandled;
            }

            private void OnUnhandled(object sender, RejectionEventArgs e) => Note(e, "unhandled");

            private void OnHandled(object sender, RejectionEventArgs e) => Note(e, "handled");

            private void Note(RejectionEventArgs e, string entry)
            {
                if (e.Reason == Reason)
                {
                    Log.Enqueue(entry);
                }
            }
        }
    }
}
