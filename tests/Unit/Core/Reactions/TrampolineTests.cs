namespace Promises.Tests;

/// <summary>Depths around the one where the trampoline takes over, and one that would overflow these threads' small stacks.</summary>
public class TrampolineTests
{
    [Theory]
    [InlineData(31)]
    [InlineData(32)]
    [InlineData(33)]
    [InlineData(34)]
    [InlineData(5000)]
    public void NestedThenables_SettleInsideTheCall_TimeAfterTime(int depth) => Threads.Run(() =>
    {
        static object Nest(int left) => left == 0 ? "core" : new Thenable<object>((resolve, _) => resolve(Nest(left - 1)));

        Promise.Cast(Nest(depth)).Value.ShouldBe("core");
        Promise.Cast(Nest(depth)).Value.ShouldBe("core");
    });

    [Fact]
    public void AsyncMethod_RecursesPastTheEndOfTheStack_Completes() => Threads.Run(() =>
    {
        static async Promise<int> Depth(int n) => n == 0 ? 0 : await Depth(n - 1) + 1;

        PromiseLoop.Run(() => Depth(5000)).ShouldBe(5000);
    });
}
