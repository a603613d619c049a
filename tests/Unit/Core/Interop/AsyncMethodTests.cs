namespace Promises.Tests;

/// <summary>What follows the end of an async method that has had to wait.</summary>
public class AsyncMethodTests : LoopTest
{
    private readonly Deferred _gate = Promise.WithResolvers();
    private readonly List<string> _log = [];

    [Fact]
    public void Ending_WithAJobWaiting_ResumesItsCallerBehindThatJob()
    {
        Enter();
        var outer = Step("outer", Step("inner", _gate.Promise));
        _gate.Resolve();
        Promise.Resolve().Then(() => _log.Add("queued"));

        ValueOf(outer).ShouldBe("outer");
        _log.ShouldBe(["inner", "queued", "outer"]);
    }

    [Fact]
    public void Ending_AsTheBudgetRunsOut_LeavesItsCallerForTheNextFrame()
    {
        Enter();
        var outer = Step("outer", Step("inner", _gate.Promise));
        _gate.Resolve();

        Loop.RunFor(TimeSpan.Zero).ShouldBe(1);
        _log.ShouldBe(["inner"]);
        Loop.RunUntilIdle().ShouldBe(1);
        outer.Value.ShouldBe("outer");
    }

    [Fact]
    public void Ending_WithACallerOnAnotherLoop_ResumesItThere()
    {
        using var other = new PromiseLoop();
        Enter();
        var inner = Step("inner", _gate.Promise);
        using (other.Enter())
        {
            _ = Step("outer", inner);
        }

        _gate.Resolve();

        Loop.RunUntilIdle().ShouldBe(1);
        other.RunUntilIdle().ShouldBe(1);
        _log.ShouldBe(["inner", "outer"]);
    }

    [Fact]
    public void Ending_WithAHiddenThenable_FollowsIt()
    {
        Enter();
        async Promise<object> Hide()
        {
            await _gate.Promise;
            return Thenable.Of(7);
        }

        var result = Hide();
        _gate.Resolve();

        ValueOf(result).ShouldBe(7);
    }

    private async Promise<string> Step(string name, Promise before)
    {
        await before;
        _log.Add(name);
        return name;
    }
}
