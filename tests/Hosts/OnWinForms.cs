namespace Promises.Hosts;

public sealed class OnWinForms : WindowContract<WinFormsThread>
{
    [Fact]
    public Task Handlers_AfterTheHandleIsDestroyed_RunOnThePool() => ShouldFallBackToThePool(Ui.DestroyHandle);
}
