using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Godot;
using Promises.Godot;

namespace Promises.EngineTests;

/// <summary>Starting, quitting, and the editor's unloading of the game's assembly.</summary>
public class GodotRunTests
{
    [Fact]
    public void FirstUse_OnAnotherThreadOrWithNoSceneTree_IsRefused_AndChangesNothing() => FakeGodot.Run(godot =>
    {
        UnitySuite.OnAnotherThread(() => Should.Throw<InvalidOperationException>(EngineLoop.Start).Message.ShouldContain("main thread"));
        godot.MainLoop = new MainLoop();
        Should.Throw<InvalidOperationException>(EngineLoop.Start).Message.ShouldContain("SceneTree");

        PromiseScheduler.Current.ShouldBe(PromiseScheduler.For(godot.Context));
        godot.Tree.HasSubscribers.ShouldBeFalse();
    });

    [Fact]
    public void Quitting_RunsFinallyBlocks_WhileTheNodesStillExist() => FakeGodot.Run(godot =>
    {
        var node = godot.Add(new Node());
        Promise[] waits = [EngineLoop.DelaySeconds(9, node.LifetimeToken()), EngineLoop.DelaySeconds(9, EngineLoop.Quitting), node.WaitForSignal("pressed")];
        var wereValid = waits.Select(wait => wait.Then(() => false, _ => GodotObject.IsInstanceValid(node))).ToList();

        godot.Quit();
        wereValid.Select(wasValid => wasValid.Value).ShouldBe([true, true, true]);
        godot.Tree.HasSubscribers.ShouldBeFalse();
    });

    // Godot disposes its context at the end, and a promise scheduled on that would go to the pool.
    [Fact]
    public void Jobs_ThatComeAfterQuitting_StayInTheLoop_AndNotOnThePool() => FakeGodot.Run(godot =>
    {
        var download = Promise.WithResolvers();
        var source = new GodotObject();
        var loop = (PromiseLoop)EngineLoop.Scheduler;
        _ = download.Promise.Then(() => { });
        godot.Quit();
        godot.Context.Dispose();

        UnitySuite.OnAnotherThread(() => download.Resolve());
        _ = Promise.Resolve().Then(() => { });
        source.WaitForSignal("pressed").IsCancelled().ShouldBeTrue();
        EngineLoop.Scheduler.ShouldBe(loop);
        loop.RunUntilIdle().ShouldBe(2);
        source.Free();
    });

    [Fact]
    public void Unloading_InTheEditor_LeavesNothingInTheEngine_AndTheAssemblyIsCollected() => UnitySuite.OnAnotherThread(() =>
    {
        var context = RunToolAndUnload();
        UnitySuite.CollectGarbageUntil(() => !context.IsAlive);
    });

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference RunToolAndUnload()
    {
        var context = new GameContext();
        var tests = context.LoadFromAssemblyPath(typeof(GodotRunTests).Assembly.Location).GetType(typeof(GodotRunTests).FullName);
        tests.GetMethod(nameof(RunTool), BindingFlags.NonPublic | BindingFlags.Static).CreateDelegate<Action<Action>>()(context.Unload);
        return new WeakReference(context, trackResurrection: true);
    }

    // The stand-ins are unloaded with the game, so what the real engine would hold on to is looked at here.
    private static void RunTool(Action unload)
    {
        var godot = new FakeGodot();
        var node = godot.Add(new Node());
        var waits = Promise.AllSettled(node.WaitForSignal("pressed"), EngineLoop.DelaySeconds(9, node.LifetimeToken()));
        EngineLoop.DelaySeconds(9).Done();
        godot.Frame();

        unload();
        waits.State.ShouldBe(PromiseState.Fulfilled);
        godot.Tree.HasSubscribers.ShouldBeFalse();
        godot.Tree.Root.HasSubscribers.ShouldBeFalse();
        node.Awaiters.Any(awaiter => awaiter.Continuation is not null).ShouldBeFalse();
        godot.Objects.Count.ShouldBe(2);

        // This would be refused if the thread were still bound.
        new PromiseLoop().BindToThread().Dispose();
    }

    private sealed class GameContext() : AssemblyLoadContext(isCollectible: true)
    {
        protected override Assembly Load(AssemblyName name) => name.Name.StartsWith("Promise.", StringComparison.Ordinal)
            ? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll"))
            : null;
    }
}
