namespace Promises.Examples;

public class HostExamples : Example
{
    [Fact]
    public void SwitchTo_LeavesTheLoopAndComesBack() => PromiseLoop.Run(async () =>
    {
        var (text, label, thread) = ("a,b", "", Thread.CurrentThread);
        static string[] Parse(string text) => Thread.CurrentThread.IsThreadPoolThread ? text.Split(',') : [];

        // begin-snippet: switch-to
        var home = PromiseScheduler.Current;
        await PromiseScheduler.ThreadPool.SwitchTo();
        var cells = Parse(text);                      // on the pool
        await home.SwitchTo();
        label = $"{cells.Length} cells";              // back where it started
        // end-snippet

        (label, Thread.CurrentThread).ShouldBe(("2 cells", thread));
    });
}
