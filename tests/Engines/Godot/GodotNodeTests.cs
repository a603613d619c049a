using Godot;
using Promises.Godot;

namespace Promises.EngineTests;

/// <summary>Nodes that leave the tree while work goes on, and signals.</summary>
public class GodotNodeTests
{
    private static readonly StringName Pressed = "pressed";

    [Fact]
    public void Token_IsCancelledWhenTheNodeLeaves_AndIsNewWhenItReturns() => FakeGodot.Run(godot =>
    {
        var node = godot.Add(new Node());
        var first = node.LifetimeToken();
        node.LifetimeToken().ShouldBe(first);
        first.IsCancellationRequested.ShouldBeFalse();

        godot.Tree.Root.RemoveChild(node);
        first.IsCancellationRequested.ShouldBeTrue();
        node.LifetimeToken().IsCancellationRequested.ShouldBeTrue();

        var second = godot.Add(node).LifetimeToken();
        second.IsCancellationRequested.ShouldBeFalse();
        node.Free();
        second.IsCancellationRequested.ShouldBeTrue();
        node.LifetimeToken().IsCancellationRequested.ShouldBeTrue();
    });

    [Fact]
    public void Token_AskedForAsTheNodeLeaves_IsCancelledOnceItHasLeft() => FakeGodot.Run(godot =>
    {
        var node = godot.Add(new Node());
        var token = CancellationToken.None;
        node.ToSignal(node, Node.SignalName.TreeExiting).OnCompleted(() => token = node.LifetimeToken());

        node.Free();
        token.IsCancellationRequested.ShouldBeTrue();
    });

    [Fact]
    public void Token_OfANodeThatReturnsAsSoonAsItHasLeft_IsNotEndedByTheOldStay() => FakeGodot.Run(godot =>
    {
        var node = godot.Add(new Node());
        var second = CancellationToken.None;
        node.ToSignal(node, Node.SignalName.TreeExited).OnCompleted(() => second = godot.Add(node).LifetimeToken());
        node.LifetimeToken();

        godot.Tree.Root.RemoveChild(node);
        (second.CanBeCanceled, second.IsCancellationRequested).ShouldBe((true, false));
    });

    [Fact]
    public void Token_BeforeTheNodeHasEnteredOrOnAnotherThread_IsRefused() => FakeGodot.Run(godot =>
    {
        var node = new Node();
        Should.Throw<ArgumentNullException>(() => ((Node)null).LifetimeToken());
        Should.Throw<InvalidOperationException>(() => node.LifetimeToken()).Message.ShouldContain("_Ready");

        godot.Add(node);
        UnitySuite.OnAnotherThread(() => Should.Throw<InvalidOperationException>(() => node.LifetimeToken()).Message.ShouldContain("main thread"));
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Method_WokenByTheSignalOfANodeThatIsThenFreed_GoesOn(bool usesGodotsAwaiter) => FakeGodot.Run(godot =>
    {
        var door = godot.Add(new Node());
        var guard = godot.Add(new Node());
        async Promise Open(CancellationToken token)
        {
            await EngineLoop.NextFrame(token);
            door.EmitSignal(Pressed, new Variant("open"));
            door.QueueFree();
        }

        async Promise<object> Patrol(CancellationToken token)
        {
            var arguments = usesGodotsAwaiter ? await guard.ToSignal(door, Pressed) : await door.WaitForSignal(Pressed, token);
            await EngineLoop.DelaySeconds(0.5, token);
            return arguments[0].Obj;
        }

        var patrol = Patrol(guard.LifetimeToken());
        Open(door.LifetimeToken()).Done();
        godot.Frames(3);
        patrol.Value.ShouldBe("open");
    });

    [Fact]
    public void CachedTask_FirstStartedByANodeThatIsFreed_FinishesForTheOthers() => FakeGodot.Run(godot =>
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

        var first = godot.Add(new Node());
        Use(first.LifetimeToken()).Done();
        first.QueueFree();
        godot.Frame();
        cached.IsCompleted.ShouldBeFalse();

        var second = Use(godot.Add(new Node()).LifetimeToken());
        godot.Frames(4);
        second.Value.ShouldBe("atlas");
    });

    [Fact]
    public void Signal_EmittedJustBeforeItsSourceIsFreed_Fulfils() => FakeGodot.Run(godot =>
    {
        var button = godot.Add(new Node());
        var pressed = button.WaitForSignal(Pressed);

        button.EmitSignal(Pressed, new Variant(1), new Variant(2));
        button.Free();
        godot.Frame(seconds: 0);
        pressed.Value.ShouldBe([new Variant(1), new Variant(2)]);
    });

    [Fact]
    public void Signal_EmittedJustBeforeItsWaiterIsFreed_IsCancelled() => FakeGodot.Run(godot =>
    {
        var button = godot.Add(new Node());
        var menu = godot.Add(new Node());
        var pressed = button.WaitForSignal(Pressed, menu.LifetimeToken());

        button.EmitSignal(Pressed);
        menu.Free();
        godot.Frame();
        pressed.IsCancelled().ShouldBeTrue();
    });

    [Fact]
    public void Signal_WhoseSourceIsFreedFirst_IsCancelled_EvenWhilePaused() => FakeGodot.Run(godot =>
    {
        var source = new GodotObject();
        var pressed = source.WaitForSignal(Pressed);

        source.Free();
        godot.Tree.Paused = true;
        godot.Frame();
        pressed.Reason.ShouldBeOfType<OperationCanceledException>().Message.ShouldContain("freed before it emitted \"pressed\"");
    });

    [Fact]
    public void Signal_CancelledOnAnotherThread_IsDisconnectedOnTheMainOne() => FakeGodot.Run(godot =>
    {
        var button = godot.Add(new Node());
        using var stop = new CancellationTokenSource();
        Promise pressed;
        using (PromiseScheduler.ThreadPool.Enter())
        {
            pressed = button.WaitForSignal(Pressed, stop.Token);
        }

        UnitySuite.OnAnotherThread(stop.Cancel);
        godot.Frame();
        pressed.Reason.ShouldBeOfType<OperationCanceledException>().CancellationToken.ShouldBe(stop.Token);
        button.Awaiters.ShouldBeEmpty();
    });

    [Fact]
    public void Signal_ThatCannotBeWaitedFor_IsRefusedAtTheCall() => FakeGodot.Run(godot =>
    {
        var button = godot.Add(new Node());
        Should.Throw<ArgumentNullException>(() => ((Node)null).WaitForSignal(Pressed));
        Should.Throw<ArgumentNullException>(() => button.WaitForSignal(null));
        Should.Throw<ArgumentException>(() => button.WaitForSignal("Pressed")).Message.ShouldContain("Node has no signal named \"Pressed\"");
        UnitySuite.OnAnotherThread(() => Should.Throw<InvalidOperationException>(() => button.WaitForSignal(Pressed)));

        button.Free();
        Should.Throw<ObjectDisposedException>(() => button.WaitForSignal(Pressed));
    });
}
