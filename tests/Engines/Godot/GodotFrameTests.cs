using Game;
using Godot;
using Promises.Combinators;
using Promises.Godot;

namespace Promises.EngineTests;

/// <summary>The clocks, the pause and failures. The budget and the drain are shared with Unity, whose tests cover them.</summary>
public class GodotFrameTests
{
    [Fact]
    public void Sample_WaitsASecond_FadesAndFreesItsNode() => FakeGodot.Run(godot =>
    {
        var fader = godot.Add(new Fader());
        foreach (var alpha in new[] { 1, 1, 1, 1, 0.75f, 0.5f, 0.25f })
        {
            godot.Frame();
            fader.Modulate.A.ShouldBe(alpha);
        }

        godot.Frame();
        GodotObject.IsInstanceValid(fader).ShouldBeFalse();
    });

    [Fact]
    public void Sample_FreedWhileItFades_StopsQuietly() => FakeGodot.Run(godot =>
    {
        var fader = godot.Add(new Fader());
        godot.Frames(5);
        fader.Modulate.A.ShouldBe(0.75f);

        fader.Free();
        godot.Frames(2);
        godot.Errors.ShouldBeEmpty();
    });

    [Theory]
    [InlineData(60, 1)]
    [InlineData(400, 1)]
    [InlineData(120, 0.05)]
    [InlineData(60, 0)]
    public void Clocks_AfterAMinute_ScaleAllButUnscaledTime(int rate, double scale) => FakeGodot.Run(godot =>
    {
        EngineLoop.Start();
        godot.TimeScale = scale;
        godot.Frames(60 * rate, seconds: 1.0 / rate);

        EngineLoop.GameTime.Elapsed.TotalSeconds.ShouldBe(60 * scale, tolerance: 1e-6);
        EngineLoop.FixedTime.Elapsed.TotalSeconds.ShouldBe(60 * scale, tolerance: 1e-6);
        EngineLoop.UnscaledTime.Elapsed.TotalSeconds.ShouldBe(60, tolerance: 0.01);
    });

    [Fact]
    public void Pause_HoldsGameTimeAndFixedSteps_WhileAMenuGoesOn() => FakeGodot.Run(godot =>
    {
        Promise[] inGame = [EngineLoop.DelaySeconds(0.25), EngineLoop.NextFrame().ToPromise(), EngineLoop.FixedTime.NextFrame().ToPromise()];
        var inMenu = Oath.Delay(TimeSpan.FromSeconds(1), EngineLoop.UnscaledTime).Then(() => { });

        godot.Tree.Paused = true;
        godot.Frames(4);
        inGame.ShouldAllBe(wait => wait.State == PromiseState.Pending);
        inMenu.State.ShouldBe(PromiseState.Fulfilled);

        godot.Tree.Paused = false;
        godot.Frame();
        inGame.ShouldAllBe(wait => wait.State == PromiseState.Fulfilled);
        EngineLoop.GameTime.Elapsed.TotalSeconds.ShouldBe(0.25);
    });

    [Fact]
    public void Methods_ResumeInEachPhysicsStep_AndBeforeProcess_WithNoAllocation() => FakeGodot.Run(godot =>
    {
        var log = new List<string>(capacity: 1_000);
        var token = godot.Add(new Node()).LifetimeToken();
        async Promise EachTick(FrameClock clock, string entry)
        {
            while (true)
            {
                await clock.NextFrame(token);
                log.Add(entry);
            }
        }

        EachTick(EngineLoop.GameTime, "frame").Done();
        EachTick(EngineLoop.FixedTime, "step").Done();
        godot.Add(new Node()).WaitForSignal("pressed", token).Done();
        godot.OnProcess = () => log.Add("_Process");
        godot.Frame();
        log.ShouldBe(["step", "step", "frame", "_Process"]);

        godot.Frames(10);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var frame = 0; frame < 100; frame++)
        {
            godot.Tree.EmitPhysicsFrame();
            godot.Tree.EmitProcessFrame();
        }

        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        allocated.ShouldBe(0);
        log.Count.ShouldBe((11 * 4) + (100 * 2));
    });

    [Fact]
    public void Budget_OfZero_LetsOneJobRunInAFrame() => FakeGodot.Run(godot =>
    {
        EngineLoop.FrameBudget = TimeSpan.Zero;
        var first = Promise.Resolve().Then(() => { });
        var second = Promise.Resolve().Then(() => { });

        godot.Frame(seconds: 0);
        (first.State, second.State).ShouldBe((PromiseState.Fulfilled, PromiseState.Pending));
    });

    [Fact]
    public void Failures_AreLoggedInTheirFrame_AndStopNoOtherJob() => FakeGodot.Run(godot =>
    {
        static void Fail(string message) => throw new IOException(message);
        var frame = EngineLoop.NextFrame().ToPromise();
        frame.Done(_ => Fail("at Done"));
        _ = frame.Then(_ => Fail("unhandled"));
        var other = frame.Then(() => { }).Then(() => { }).Then(() => { });

        godot.Frame();
        other.State.ShouldBe(PromiseState.Fulfilled);
        godot.Errors.Select(error => error.Split(Environment.NewLine)[0]).ShouldBe(["System.IO.IOException: at Done", "System.IO.IOException: unhandled"]);
        godot.Errors.ShouldAllBe(error => error.Contains(nameof(Fail)));
        godot.Errors.Clear();
    });

    [Fact]
    public void Send_OnGodotsContextInsideAJob_Returns() => FakeGodot.Run(godot =>
    {
        var isSent = false;
        EngineLoop.NextFrame().ToPromise().Done(_ => godot.Context.Send(_ => isSent = true, null));

        godot.Frame();
        isSent.ShouldBeTrue();
    });

    [Fact]
    public void AsyncLocals_ReachHandlers() => FakeGodot.Run(godot =>
    {
        var local = new AsyncLocal<string> { Value = "at Then" };
        var seen = EngineLoop.DelaySeconds(0.25).Then(() => local.Value);
        local.Value = "later";

        godot.Frame();
        seen.Value.ShouldBe("at Then");
    });
}
