using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Promises.Combinators;

namespace Promises.MonoTests
{
    /// <summary>One rule for every job, on each runtime. tests/Unit runs these on .NET 10.</summary>
    internal static class JobTests
    {
        private const TaskCreationOptions NotInline = TaskCreationOptions.RunContinuationsAsynchronously;

        public static void MessageLoop_InsideAHandler_RunsLaterJobsInOrder()
        {
            var window = Window.Install();
            var log = new List<string>();
            var source = Promise.WithResolvers();
            source.Promise.Then(() =>
            {
                log.Add("opened");
                Promise.Resolve().Then(() => log.Add("inside"));
                window.Pump();
                log.Add("closed");
            });
            source.Promise.Then(() => log.Add("waiting")).Then(() => log.Add("next link"));

            source.Resolve();
            window.Pump();

            log.Are("opened", "waiting", "inside", "next link", "closed");
        }

        // The longer run reaches the point at which the thread keeps the queue between turns.
        public static void MessageLoop_InsideTheOnlyJob_RunsWhatAWorkerResolves()
        {
            var window = Window.Install();
            for (var round = 0; round < 100; round++)
            {
                var reply = Promise.WithResolvers();
                var handled = reply.Promise.Then(() => { });
                var seenInside = Promise.Resolve().Then(() =>
                {
                    OnAWorker(() => reply.Resolve());
                    window.Pump();
                    return handled.State;
                });

                window.Pump();

                seenInside.Value.Is(PromiseState.Fulfilled);
            }
        }

        public static void Get_InAJobNestedInsideAHandler_IsRefusedOnlyForHandlers()
        {
            var window = Window.Install();
            async Promise<int> Awaiter()
            {
                await Promise.Resolve().Then(() => { });
                return Promise.Resolve(1).Then(x => x + 1).Get(Check.Patience);
            }

            var handler = Promise.Resolve().Then(() =>
            {
                var awaiter = Awaiter();
                window.Pump();
                Check.Throws<InvalidOperationException>(() => Promise.WithResolvers().Promise.Get(TimeSpan.Zero));
                return awaiter.Value;
            });
            window.Pump();

            handler.Get().Is(2);
        }

        public static void Awaiters_OnAHostThatStartsAThreadForEachTurn_RunOneAtATime()
        {
            var source = Promise.WithResolvers();
            var running = 0;
            async Promise<int> Method()
            {
                await source.Promise;
                var together = Interlocked.Increment(ref running);

                // The jobs behind this one are waiting, so a turn on another thread has time to start one if it may.
                SpinWait.SpinUntil(() => Volatile.Read(ref running) > 1, 5);
                Interlocked.Decrement(ref running);
                return together;
            }

            Promise<int[]> all;
            using (new ThreadForEachTurn().Enter())
            {
                all = Promise.All(Enumerable.Range(0, 8).Select(_ => Method()));
            }

            source.Resolve();

            all.Get(Check.Patience).Max().Is(1);
        }

        public static void Task_ThatRunsContinuationsAsynchronously_IsFollowedWithNoPoolThread()
        {
            using var loop = new PromiseLoop();
            using var entry = loop.Enter();
            for (var round = 0; round < 100; round++)
            {
                var source = new TaskCompletionSource<int>(NotInline);
                var result = Promise.Resolve().Then(() => source.Task).Then(x => x + 1);
                var viaOurOwnTask = result.AsTask().ToPromise();
                loop.RunUntilIdle();

                source.SetResult(1);
                loop.RunUntilIdle();

                viaOurOwnTask.Value.Is(2);
            }
        }

        public static void Task_ThatRunsContinuationsAsynchronously_RunsNoThenableInsideItsProducer()
        {
            using var loop = new PromiseLoop();
            using var entry = loop.Enter();
            var source = new TaskCompletionSource<object>(NotInline);
            var thenable = new CountingThenable();
            var result = Promise.Resolve(source.Task);

            source.SetResult(thenable);
            thenable.Calls.Is(0);
            loop.RunUntilIdle();

            result.Value.Is("value");
        }

        public static void Task_WhoseResultIsOurPromise_IsFollowedWithNoJob()
        {
            using var loop = new PromiseLoop();
            using var entry = loop.Enter();
            var source = new TaskCompletionSource<object>(NotInline);
            var result = Promise.Resolve(source.Task);

            source.SetResult(Promise.Resolve(5));

            result.Value.Is(5);
        }

        public static void Get_InThousandsOfJobsThatRunInsideOneAnother_ThrowsBeforeTheStackOverflows()
        {
            var window = Window.Install();
            var gate = Promise.WithResolvers();
            async Promise Method()
            {
                await gate.Promise;
                Promise.Resolve().Then(() => { }).Get();
            }

            var methods = Promise.AllSettled(Enumerable.Range(0, 3000).Select(_ => Method()));
            gate.Resolve();
            window.Pump();

            methods.Value.Where(outcome => outcome.IsRejected).Select(outcome => outcome.Reason.GetType()).Distinct().Are(typeof(InsufficientExecutionStackException));
        }

        public static void Loader_BehindTasks_SendsOneBatchALevel()
        {
            var sizes = new List<int>();
            PromiseLoop.Run(() =>
            {
                var loader = new DataLoader<int, int>(keys =>
                {
                    sizes.Add(keys.Count);
                    return Promise.Resolve<IReadOnlyList<int>>(keys.Select(key => key + 1000).ToList());
                });
                Task<int> Service(int id) => loader.Load(id).AsTask();
                return Promise.All(Enumerable.Range(0, 100).Select(id => Service(id).ToPromise().Then(next => Service(next))));
            });

            sizes.Are(100, 100);
        }

        public static Promise Task_TypedAsPlain_HasNoResult()
        {
            static Task Either() => Task.WhenAny(Task.FromException(new IOException()), new TaskCompletionSource<int>().Task);
            return Promise.Resolve().Then(() => Either());
        }

        public static void Queue_BusyFromDrainToDrain_RunsIdleCallbacksAndReportsAfterSixtyDrains()
        {
            var error = new IOException();
            var drains = 0;
            var seen = new List<string>();
            void OnUnhandled(object sender, RejectionEventArgs e)
            {
                if (e.Reason == error)
                {
                    seen.Add($"report {drains}");
                }
            }

            using var loop = new PromiseLoop();
            using var entry = loop.Enter();
            Promise Busy() => drains == 200 ? null : Promise.Resolve().Then(Busy);
            Promise.UnhandledRejection += OnUnhandled;
            Busy();
            Promise.Reject(error);
            loop.OnIdle(() => seen.Add($"first {drains}"));
            while (drains < 200)
            {
                drains++;
                loop.RunFor(TimeSpan.Zero);
                if (drains == 50)
                {
                    loop.OnIdle(() => seen.Add($"second {drains}"));
                }
            }

            Promise.UnhandledRejection -= OnUnhandled;
            seen.Are("first 60", "report 60", "second 110");
        }

        public static void Resolve_OnAnInterruptedThread_LosesNoHandlerAndKeepsTheInterrupt()
        {
            using var loop = new PromiseLoop();
            using var entry = loop.Enter();
            var sources = Enumerable.Range(0, 2000).Select(_ => Promise.WithResolvers()).ToList();
            var handled = sources.SelectMany(source => new[] { source.Promise.Then(() => { }), source.Promise.Then(() => { }) }).ToList();
            Exception failure = null;
            var worker = new Thread(() =>
            {
                try
                {
                    Thread.CurrentThread.Interrupt();
                    sources.ForEach(source => source.Resolve());
                    Check.Throws<ThreadInterruptedException>(() => Thread.Sleep(Check.Patience));
                }
                catch (Exception error)
                {
                    failure = error;
                }
            });

            // Draining meanwhile contends for the locks that the worker needs.
            worker.Start();
            while (worker.IsAlive)
            {
                loop.RunUntilIdle();
            }

            loop.RunUntilIdle();
            failure.Is(null);
            handled.Count(promise => promise.State == PromiseState.Fulfilled).Is(4000);
        }

        public static void Bind_AThreadWithNoContext_GetsTheLoopAndItsContext()
        {
            using var loop = new PromiseLoop();
            using (loop.BindToThread())
            {
                PromiseScheduler.Current.Is(loop);
                PromiseScheduler.For(SynchronizationContext.Current).Is(loop);
                var inJob = Promise.Resolve().Then(() => PromiseScheduler.Current);
                inJob.State.Is(PromiseState.Pending);
                inJob.Get(Check.Patience).Is(loop);
            }

            PromiseScheduler.Current.Is(PromiseScheduler.ThreadPool);
            SynchronizationContext.Current.Is(null);
        }

        public static void Bind_AThreadWithAContext_KeepsItInJobsAndEntries()
        {
            var window = Window.Install();
            using var loop = new PromiseLoop(flowAsyncLocals: false);
            using var binding = loop.BindToThread();
            async Promise<PromiseScheduler> Method()
            {
                await Promise.Resolve().Then(() => SynchronizationContext.Current.Is(window));
                await Task.Yield();
                return PromiseScheduler.Current;
            }

            var method = Method();
            loop.RunUntilIdle();
            method.State.Is(PromiseState.Pending);
            window.Pump();

            method.Value.Is(loop);
            using var entry = loop.Enter();
            SynchronizationContext.Current.Is(window);
        }

        public static void Bind_BeforeTheEngineInstallsItsContext_JobsGetThatContext()
        {
            using var loop = new PromiseLoop();
            using var binding = loop.BindToThread();
            var window = Window.Install();

            Promise.Resolve().Then(() => SynchronizationContext.Current).Get(Check.Patience).Is(window);
            PromiseScheduler.Current.Is(loop);
        }

        public static void Bind_InsideAnEntryOrAJob_LosesToTheEntryAndOutlastsBoth()
        {
            using var bound = new PromiseLoop();
            using var entered = new PromiseLoop();
            IDisposable binding;
            using (entered.Enter())
            {
                binding = Promise.Resolve().Then(() => bound.BindToThread()).Get(Check.Patience);
                PromiseScheduler.Current.Is(entered);
            }

            PromiseScheduler.Current.Is(bound);
            PromiseScheduler.For(SynchronizationContext.Current).Is(bound);
            using (entered.Enter())
            {
                binding.Dispose();
                PromiseScheduler.Current.Is(entered);
            }

            PromiseScheduler.Current.Is(PromiseScheduler.ThreadPool);
        }

        public static void Bind_InsideAJob_AppliesAtOnceButNotToTheNextJob()
        {
            var window = Window.Install();
            var home = PromiseScheduler.Current;
            using var loop = new PromiseLoop();
            IDisposable binding = null;
            var inThatJob = Promise.Resolve().Then(() =>
            {
                binding = loop.BindToThread();
                var handled = Promise.Resolve().Then(() => PromiseScheduler.Current);
                loop.RunUntilIdle();
                return new[] { handled.Value, PromiseScheduler.Current };
            });
            var inTheNext = Promise.Resolve().Then(() => PromiseScheduler.Current);

            window.Pump();

            inThatJob.Value.Are(loop, loop);
            inTheNext.Value.Is(home);
            PromiseScheduler.Current.Is(loop);
            binding.Dispose();
        }

        public static void Bind_AnotherLoopFromAJobOfTheBoundOne_LeavesNothingOfTheFirst()
        {
            using var first = new PromiseLoop();
            using var second = new PromiseLoop();
            var binding = first.BindToThread();
            Promise.Resolve().Then(() =>
            {
                binding.Dispose();
                binding = second.BindToThread();
            });
            first.RunUntilIdle();
            PromiseScheduler.Current.Is(second);

            binding.Dispose();

            PromiseScheduler.Current.Is(PromiseScheduler.ThreadPool);
        }

        public static void Bind_AnotherThread_MayQueueButNotDrain()
        {
            using var loop = new PromiseLoop();
            var binding = loop.BindToThread();
            Promise<Thread> job = null;
            OnAWorker(() =>
            {
                Check.Throws<InvalidOperationException>(() => loop.RunUntilIdle()).Message.Contains("another thread").Is(true);
                using var entry = loop.Enter();
                job = Promise.Resolve().Then(() => Thread.CurrentThread);
                Check.Throws<InvalidOperationException>(() => loop.RunFor(TimeSpan.Zero));
                Check.Throws<TimeoutException>(() => job.Get(TimeSpan.Zero));
            });

            loop.RunUntilIdle().Is(1);
            job.Value.Is(Thread.CurrentThread);

            OnAWorker(binding.Dispose);
            OnAWorker(() => loop.RunUntilIdle().Is(0));
            PromiseScheduler.Current.Is(PromiseScheduler.ThreadPool);
        }

        public static void Bind_TwiceOrAnEndedLoop_IsRefusedAndChangesNothing()
        {
            using var loop = new PromiseLoop();
            using var other = new PromiseLoop();
            using (loop.BindToThread())
            {
                Check.Throws<InvalidOperationException>(() => other.BindToThread());
                OnAWorker(() => Check.Throws<InvalidOperationException>(() => loop.BindToThread()));
                PromiseScheduler.Current.Is(loop);
            }

            other.BindToThread().Dispose();
            other.Dispose();
            Check.Throws<ObjectDisposedException>(() => other.BindToThread());
            Check.Throws<InvalidOperationException>(() => PromiseLoop.Run(() => Promise.Resolve(((PromiseLoop)PromiseScheduler.Current).BindToThread())));
        }

        private static void OnAWorker(Action action) =>
            Task.Factory.StartNew(action, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).GetAwaiter().GetResult();

        /// <summary>A thread's message queue. Pumping it from inside a job is what a modal dialog does.</summary>
        private sealed class Window : SynchronizationContext
        {
            private readonly ConcurrentQueue<Action> _posted = new();

            public static Window Install()
            {
                var window = new Window();
                SetSynchronizationContext(window);
                return window;
            }

            public override SynchronizationContext CreateCopy() => this;

            public override void Post(SendOrPostCallback d, object state) => _posted.Enqueue(() => d(state));

            public void Pump()
            {
                while (_posted.TryDequeue(out var next))
                {
                    next();
                }
            }
        }

        private sealed class ThreadForEachTurn : PromiseScheduler
        {
            protected override void Schedule(Action runJobs) => new Thread(() => runJobs()) { IsBackground = true }.Start();
        }

        private sealed class CountingThenable : IThenable<string>
        {
            public int Calls { get; private set; }

            public void Then(Action<string> onFulfilled, Action<Exception> onRejected)
            {
                Calls++;
                onFulfilled("value");
            }
        }
    }
}
