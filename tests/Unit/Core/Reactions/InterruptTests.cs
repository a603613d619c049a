using System.Reflection;

namespace Promises.Tests;

/// <summary>An interrupt strikes only while a thread waits, so each test holds a lock that the worker's <c>Resolve</c> needs.</summary>
public class InterruptTests : LoopTest
{
    [Theory]
    [InlineData(1, "queue")]
    [InlineData(2, "queue")]
    [InlineData(2, "promise")]
    public void Resolve_InterruptedWhileItWaitsForALock_Completes(int handlers, string lockOf)
    {
        Enter();
        var source = Promise.WithResolvers();
        var handled = Promise.All(Enumerable.Range(0, handlers).Select(_ => source.Promise.Then(() => { })));

        ResolveInterrupted(source, lockOf == "queue" ? Read(Read(Loop, "Queue"), "Gate") : Read(source.Promise, "Slot"));

        StateOf(Promise.All(handled, source.Promise.Then(() => { }))).ShouldBe(PromiseState.Fulfilled);
    }

    [Fact]
    public void Resolve_InterruptedInsideTheHostsPost_DoesNotMoveTheHandlerToThePool()
    {
        var window = new LockingContext();
        var source = Promise.WithResolvers();
        Promise<Thread> handled;
        using (PromiseScheduler.For(window).Enter())
        {
            handled = source.Promise.Then(() => Thread.CurrentThread);
        }

        ResolveInterrupted(source, window.Inner);
        window.Inner.Pump();

        handled.Value.ShouldBe(Thread.CurrentThread);
    }

    private static void ResolveInterrupted(Deferred source, object gate)
    {
        Exception outOfResolve = null, outOfTheNextWait = null;
        var worker = new Thread(() =>
        {
            Thread.CurrentThread.Interrupt();
            outOfResolve = Record.Exception(() => source.Resolve());
            outOfTheNextWait = Record.Exception(() => Thread.Sleep(Threads.Patience));
        });

        lock (gate)
        {
            worker.Start();
            SpinWait.SpinUntil(() => worker.ThreadState.HasFlag(ThreadState.WaitSleepJoin) || !worker.IsAlive, Threads.Patience).ShouldBeTrue();
        }

        worker.Join();
        outOfResolve.ShouldBeNull();
        outOfTheNextWait.ShouldBeOfType<ThreadInterruptedException>();
    }

    private static object Read(object target, string property) =>
        target.GetType().GetProperty(property, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).GetValue(target);

    private sealed class LockingContext : SynchronizationContext
    {
        public ManualContext Inner { get; } = new();

        public override void Post(SendOrPostCallback d, object state)
        {
            lock (Inner)
            {
                Inner.Post(d, state);
            }
        }
    }
}
