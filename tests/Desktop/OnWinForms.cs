using System.Windows.Forms;

namespace Promises.Hosts;

public sealed class OnWinForms : WindowContract<WinFormsThread>
{
    [Fact]
    public Task Handler_AfterWorkOnThePool_MayTouchAControl() => Run(async () =>
    {
        // A control checks its caller's thread only when told to, and once it has a handle.
        Control.CheckForIllegalCrossThreadCalls = true;
        using var label = new Label();
        label.CreateControl();

        await Task.Run(() => "loaded").ToPromise().Then(text => { label.Text = text; });
        label.Text.ShouldBe("loaded");
    });
}
