using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Emit;

namespace Promises.Tests;

/// <summary>Which contexts share a scheduler. tests/Hosts runs the frameworks, or stand-ins that behave as they do.</summary>
public class ThreadBoundContextTests
{
    [Theory]
    [InlineData("System.Windows.Threading.DispatcherSynchronizationContext", true)]
    [InlineData("System.Windows.Forms.WindowsFormsSynchronizationContext", true)]
    [InlineData("Avalonia.Threading.AvaloniaSynchronizationContext", true)]
    [InlineData("UnityEngine.UnitySynchronizationContext", true)]
    [InlineData("Microsoft.UI.Dispatching.DispatcherQueueSynchronizationContext", true)]
    [InlineData("Windows.System.DispatcherQueueSynchronizationContext", true)]
    [InlineData("Android.App.SyncContext", true)]
    [InlineData("UIKit.UIKitSynchronizationContext", true)]
    [InlineData("AppKit.AppKitSynchronizationContext", true)]
    [InlineData("Uno.UI.Dispatching.NativeDispatcherSynchronizationContext", true)]
    [InlineData("Godot.GodotSynchronizationContext", true)]
    [InlineData("Microsoft.AspNetCore.Components.Rendering.RendererSynchronizationContext", false)]
    public void TwoContextsOfAThread_ShareAScheduler_IfTheirFrameworkBindsThemToIt(string name, bool areShared) => Threads.Run(() =>
    {
        var type = TypeNamed(name);

        (CurrentUnder(New(type)) == CurrentUnder(New(type))).ShouldBe(areShared);
    });

    [Theory]
    [InlineData("Avalonia.Threading.AvaloniaSynchronizationContext", true)]
    [InlineData("Another.Context", false)]
    public void TwoContextsOfADispatcher_MetOnAnotherThread_ShareAScheduler_IfTheirFrameworkIsKnown(string name, bool areShared)
    {
        var (type, dispatcher) = (TypeNamed(name), new object());
        var scheduler = PromiseScheduler.For(New(type, dispatcher));

        (PromiseScheduler.For(New(type, dispatcher)) == scheduler).ShouldBe(areShared);
        PromiseScheduler.For(New(type, new())).ShouldNotBeSameAs(scheduler);
    }

    [Fact]
    public void RegisterThreadBound_CoversSubclasses_AndEachThreadHasItsOwn()
    {
        PromiseScheduler.RegisterThreadBound<Registered>();
        var schedulers = new PromiseScheduler[3];

        Threads.Run(
            () => (schedulers[0], schedulers[1]) = (CurrentUnder(new Registered()), CurrentUnder(new Subclass())),
            () => schedulers[2] = CurrentUnder(new Registered()));

        schedulers[1].ShouldBeSameAs(schedulers[0]);
        schedulers[2].ShouldNotBeSameAs(schedulers[0]);
        Should.Throw<ArgumentException>(PromiseScheduler.RegisterThreadBound<SynchronizationContext>).Message.ShouldContain("own type of context");
    }

    [Fact]
    public void AnotherThreadsContext_DoesNotJoinThisThreadsScheduler() => Threads.Run(() =>
    {
        PromiseScheduler.RegisterThreadBound<Registered>();
        var own = CurrentUnder(new Registered());

        PromiseScheduler.For(new Registered()).ShouldNotBeSameAs(own);
    });

    [Fact]
    public void ANewContextOfTheThread_IsAskedForTheNextTurn_ThoughTheOldOneStillOwesOne() => Threads.Run(() =>
    {
        PromiseScheduler.RegisterThreadBound<Registered>();
        var (old, latest, log) = (new Registered(), new Registered(), new List<string>());
        CurrentUnder(old);
        Promise.Resolve().Then(() => log.Add("first"));
        CurrentUnder(latest);
        Promise.Resolve().Then(() => log.Add("second"));

        latest.Window.Pump();

        log.ShouldBe(["first", "second"]);
    });

    [Fact]
    public void ANewContextOfTheThread_IsAskedForTheTurnThatTheOldOneDropped_ThoughNoNewJobComes() => Threads.Run(() =>
    {
        PromiseScheduler.RegisterThreadBound<Registered>();
        var latest = new Registered();
        CurrentUnder(new Registered());
        var stranded = Promise.Resolve().Then(() => { });

        CurrentUnder(latest);
        latest.Window.Pump();

        stranded.State.ShouldBe(PromiseState.Fulfilled);
    });

    [Fact]
    public void AnEndlessChain_PausesAndIsResumedWithNoPoolThread() => Threads.Run(() =>
    {
        PromiseScheduler.RegisterThreadBound<Registered>();
        var (context, stops) = (new Registered(), false);
        CurrentUnder(context);
        Promise Endless() => stops ? null : Promise.Resolve().Then(Endless);
        var chain = Endless();

        bool PumpUntil(Func<bool> condition) => SpinWait.SpinUntil(() => condition() || (context.Window.PumpOne() && condition()), Threads.Patience);

        PumpUntil(() => context.Posters.Any(poster => poster.Thread != Thread.CurrentThread)).ShouldBeTrue();
        stops = true;
        PumpUntil(() => chain.State == PromiseState.Fulfilled).ShouldBeTrue();

        context.Posters.ShouldAllBe(poster => !poster.IsOfThePool);
    });

    private static PromiseScheduler CurrentUnder(SynchronizationContext context)
    {
        SynchronizationContext.SetSynchronizationContext(context);
        return PromiseScheduler.Current;
    }

    private static Type TypeNamed(string name)
    {
        var type = AssemblyBuilder.DefineDynamicAssembly(new(name), AssemblyBuilderAccess.Run).DefineDynamicModule(name)
            .DefineType(name, TypeAttributes.Public, typeof(SynchronizationContext));
        type.DefineField("_dispatcher", typeof(object), FieldAttributes.Private);
        return type.CreateType();
    }

    private static SynchronizationContext New(Type type, object dispatcher = null)
    {
        var context = (SynchronizationContext)Activator.CreateInstance(type);
        type.GetField("_dispatcher", BindingFlags.Instance | BindingFlags.NonPublic).SetValue(context, dispatcher);
        return context;
    }

    private class Registered : SynchronizationContext
    {
        public ManualContext Window { get; } = new();

        public ConcurrentQueue<(Thread Thread, bool IsOfThePool)> Posters { get; } = new();

        public override void Post(SendOrPostCallback d, object state)
        {
            Posters.Enqueue((Thread.CurrentThread, Thread.CurrentThread.IsThreadPoolThread));
            Window.Post(d, state);
        }
    }

    private sealed class Subclass : Registered;
}
