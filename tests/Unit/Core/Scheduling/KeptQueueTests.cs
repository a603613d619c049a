using System.Reflection;

namespace Promises.Tests;

/// <summary>A thread that has drained a queue many times in a row keeps it, and then wakes nobody. No other thread may be asleep on it.</summary>
public class KeptQueueTests
{
    private const int EnoughDrainsToKeep = 200;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ThreadInGet_WhileAnotherDrainsManyTimes_IsStillWoken(bool isAsleepFirst)
    {
        using var loop = new PromiseLoop();
        using var isInJob = new ManualResetEventSlim();
        using var mayEndJob = new ManualResetEventSlim(initialState: isAsleepFirst);
        var last = Promise.WithResolvers();
        Thread waiter = null;
        bool IsAsleep() => waiter.ThreadState.HasFlag(ThreadState.WaitSleepJoin);
        var isJobOver = false;

        void Wait()
        {
            waiter = Thread.CurrentThread;
            using var entry = loop.Enter();
            Promise.Resolve().Then(() =>
            {
                isInJob.Set();
                mayEndJob.Wait();
                Volatile.Write(ref isJobOver, true);
            });
            last.Promise.Get(Threads.Patience);
        }

        void DrainAndQueue()
        {
            isInJob.ShouldBeSet();
            using var entry = loop.Enter();
            SpinWait.SpinUntil(() => !isAsleepFirst || (Volatile.Read(ref isJobOver) && IsAsleep()));

            // Holding the queue's lock stops a waiter that is not yet asleep between its drain and its sleep.
            lock (GateOf(loop))
            {
                mayEndJob.Set();
                for (var drain = 0; drain < EnoughDrainsToKeep; drain++)
                {
                    SpinWait.SpinUntil(() => Volatile.Read(ref isJobOver) && IsAsleep());
                    Assert.Throws<TimeoutException>(() => last.Promise.Get(TimeSpan.Zero));
                }
            }

            SpinWait.SpinUntil(() => SleepersOf(loop) > 0, Threads.Patience).ShouldBeTrue();
            Promise.Resolve().Then(last.Resolve);
        }

        Threads.Run(Wait, DrainAndQueue);

        last.Promise.State.ShouldBe(PromiseState.Fulfilled);
    }

    private static object QueueOf(PromiseLoop loop) => typeof(PromiseScheduler).GetProperty("Queue", BindingFlags.Instance | BindingFlags.NonPublic).GetValue(loop);

    private static object GateOf(PromiseLoop loop) => QueueOf(loop).GetType().GetProperty("Gate").GetValue(QueueOf(loop));

    private static int SleepersOf(PromiseLoop loop) =>
        (int)QueueOf(loop).GetType().GetField("_sleepers", BindingFlags.Instance | BindingFlags.NonPublic).GetValue(QueueOf(loop));
}
