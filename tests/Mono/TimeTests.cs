using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Promises.Combinators;

namespace Promises.MonoTests
{
    internal static class TimeTests
    {
        private static readonly TimeSpan Delta = TimeSpan.FromMilliseconds(16);
        private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

        public static void NextFrame_AThousandMethodsWithFlowOff_AllocateNothing()
        {
            var shared = new CancellationTokenSource();

            BytesFor100Frames(() => default, () => { }).Is(0);
            BytesFor100Frames(() => shared.Token, () => { }).Is(0);
            BytesFor100Frames(() => new CancellationTokenSource().Token, () => { }).Is(0);

            // The counter does see what a step allocates.
            var kept = new object[1];
            (BytesFor100Frames(() => default, () => kept[0] = new object()) >= 100_000 * IntPtr.Size).Is(true);
        }

        public static void TickSeconds_ForAMinute_IsAMinute()
        {
            foreach (var (rate, scale) in new[] { (60, 1.0), (400, 1.0), (120, 0.05) })
            {
                var clock = new FrameClock();
                for (var frame = 0; frame < Math.Round(60 * rate / scale); frame++)
                {
                    clock.TickSeconds(scale / rate);
                }

                clock.Elapsed.Is(TimeSpan.FromMinutes(1));
                (Math.Abs(clock.Delta.Ticks - (scale / rate * TimeSpan.TicksPerSecond)) < 1).Is(true);
            }
        }

        public static void TickSeconds_WithNoSuchTime_Throws()
        {
            foreach (var seconds in new[] { double.NaN, double.PositiveInfinity, double.MaxValue, -1e-12 })
            {
                Check.Throws<ArgumentOutOfRangeException>(() => new FrameClock().TickSeconds(seconds));
            }
        }

        public static void Delay_OfZeroInALoop_GoesRoundOnceATick()
        {
            var (clock, loop, rounds) = (new FrameClock(), new PromiseLoop(), 0);
            async Promise Spin()
            {
                for (; rounds < 100; rounds++)
                {
                    await Oath.Delay(TimeSpan.Zero, clock);
                }
            }

            using var entered = loop.Enter();
            Spin().Done();
            for (var frame = 0; frame < 3; frame++)
            {
                clock.Tick(TimeSpan.Zero);
                loop.RunUntilIdle();
            }

            rounds.Is(3);
        }

        public static async Promise NextFrame_AsAThenable_GivesTheDelta()
        {
            var clock = new FrameClock();
            var (typed, untyped, chained) = (clock.NextFrame().ToPromise(), Promise.Cast(clock.NextFrame()), Promise.Try(() => clock.NextFrame()));

            clock.Tick(Delta);

            (await typed).Is(Delta);
            (await untyped).Is(Delta);
            await chained;
        }

        public static async Promise NextFrame_CancelledBeforeOrAfterTheTick_Throws()
        {
            var (clock, before, after) = (new FrameClock(), new CancellationTokenSource(), new CancellationTokenSource());
            async Promise Wait(CancellationToken token) => await clock.NextFrame(token);
            var (first, second) = (Wait(before.Token), Wait(after.Token));

            before.Cancel();
            await Check.Rejects<OperationCanceledException>(first);
            clock.Tick(Delta);
            after.Cancel();
            await Check.Rejects<OperationCanceledException>(second);
        }

        public static async Promise TimersAndConditions_CalledAgainAndAgain_HaveTheirOwnValuesAndTheHostsContext()
        {
            var (clock, local, seen) = (new FrameClock(), new AsyncLocal<string> { Value = "waiter" }, new List<(string, SynchronizationContext)>());
            void Look() => seen.Add((local.Value, SynchronizationContext.Current));
            using var timer = clock.CreateTimer(_ => Look(), null, Delta, Delta);
            var waits = Promise.All(clock.Frames(2), Oath.Delay(2 * Delta, clock), clock.Until(() =>
            {
                Look();
                return clock.Frame == 2;
            }));
            var (loop, host) = (SynchronizationContext.Current, new SynchronizationContext());

            local.Value = "host";
            SynchronizationContext.SetSynchronizationContext(host);
            clock.Tick(Delta);
            clock.Tick(Delta);
            SynchronizationContext.SetSynchronizationContext(loop);

            await waits;
            seen.Are(Enumerable.Repeat(("waiter", host), 4).Prepend(("waiter", loop)).ToArray());
        }

        public static void VirtualTime_HoursOfBackOff_PassAtOnce() => VirtualTime.Run(async time =>
        {
            var start = time.GetTimestamp();
            await Check.Rejects<IOException>(Oath.Retry(_ => Promise.Reject(new IOException()), 4, new RetryOptions { Delay = Hour }, time));
            time.GetElapsedTime(start).Is(7 * Hour);
        });

        public static void VirtualTime_ConfigureAwaitFalse_GoesOnInline()
        {
            static async Task<Thread> Work(TimeProvider time)
            {
                var elapsed = new TaskCompletionSource<bool>();
                using var timer = time.CreateTimer(_ => elapsed.SetResult(true), null, Hour, Timeout.InfiniteTimeSpan);
                await elapsed.Task.ConfigureAwait(false);
                return Thread.CurrentThread;
            }

            VirtualTime.Run(time => Work(time)).Is(Thread.CurrentThread);
            VirtualTime.Run(async time => await Work(time)).Is(Thread.CurrentThread);
        }

        public static void VirtualTime_AFakeThatReachesThePool_EndsAtItsOwnTime()
        {
            static async Task Wait(TimeProvider time) => await Oath.Delay(Delta, time);
            var fakes = new Func<TimeProvider, Task>[]
            {
                time => Oath.Delay(Delta, time).AsTask(),
                async time => await Oath.Delay(Delta, time).AsTask().ConfigureAwait(false),
                async time => await Wait(time).ConfigureAwait(false),
                time => Task.Run(() => Wait(time)),
            };

            foreach (var fake in fakes)
            {
                VirtualTime.Run(async time =>
                {
                    var start = time.GetTimestamp();
                    await Oath.Timeout(_ => fake(time).ToPromise(), Hour, time);
                    time.GetElapsedTime(start).Is(Delta);
                });
            }
        }

        public static void VirtualTime_AServiceStartedOnThePool_CountsEveryBeat() => VirtualTime.Run(async time =>
        {
            var beats = 0;
            _ = Task.Run(async () =>
            {
                while (true)
                {
                    await Oath.Delay(Hour, time);
                    beats++;
                }
            });

            await Oath.Delay(10.5 * Hour, time);
            beats.Is(10);
        });

        public static void VirtualTime_APoolThreadThatBlocks_DoesNotStopTheClock()
        {
            var answer = new ManualResetEventSlim();
            Task Read() => Task.Run(() => answer.Wait());

            Check.Throws<TimeoutException>(() => VirtualTime.Run(time => Oath.Timeout(_ => Read(), Hour, time), Timeout.InfiniteTimeSpan));
            answer.Set();
        }

        public static void VirtualTime_ADoneThatFailsAfterMainHas_IsReported()
        {
            var (late, error, reported) = (Promise.WithResolvers(), new FormatException(), new ManualResetEventSlim());
            void OnUnhandled(object sender, RejectionEventArgs report)
            {
                if (report.Reason == error)
                {
                    reported.Set();
                }
            }

            Promise.UnhandledRejection += OnUnhandled;
            Check.Throws<IOException>(() => VirtualTime.Run(_ =>
            {
                late.Promise.Done();
                return Promise.Reject(new IOException());
            }));
            late.Reject(error);

            reported.Wait(Check.Patience).Is(true);
            Promise.UnhandledRejection -= OnUnhandled;
        }

        public static void VirtualTime_AHang_SaysWhy() => Check
            .Throws<TimeoutException>(() => VirtualTime.Run(_ => Promise.WithResolvers().Promise, TimeSpan.Zero))
            .Message.Contains("nothing was left to run").Is(true);

        private static long BytesFor100Frames(Func<CancellationToken> makeToken, Action step)
        {
            using var loop = new PromiseLoop(flowAsyncLocals: false);
            var (clock, steps) = (new FrameClock(), 0);
            async Promise Act(CancellationToken token)
            {
                while (true)
                {
                    await clock.NextFrame(token);
                    step();
                    steps++;
                }
            }

            long Play(int frames)
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                for (var frame = 0; frame < frames; frame++)
                {
                    clock.Tick(Delta);
                    loop.RunUntilIdle();
                }

                return GC.GetAllocatedBytesForCurrentThread() - before;
            }

            using (loop.Enter())
            {
                for (var method = 0; method < 1000; method++)
                {
                    _ = Act(makeToken());
                }
            }

            Play(3);
            var bytes = Play(100);
            steps.Is(103_000);
            return bytes;
        }
    }
}
