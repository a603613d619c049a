namespace Promises.Hosts;

/// <summary>What a user sees after clicking the buttons of Buttons.razor.</summary>
public sealed class ButtonTests(Site site)
{
    [Theory]
    [InlineData("Server", "#as-task")]
    [InlineData("Server", "#await")]
    [InlineData("WebAssembly", "#as-task")]
    [InlineData("WebAssembly", "#await")]
    public Task Handler_ThatGivesATask_RendersTheResultAndShowsTheFailure(string renderer, string button) => On(renderer, async page =>
    {
        await ClickAndReply(page, button, "loaded");
        await ShouldShow(page, "#text", "loaded");

        await ClickAndReply(page, button, "failure");
        await ShouldShow(page, "#error", "The load failed.");
    });

    // This is why a handler ends in AsTask: a lambda that gives a promise is an Action to Blazor.
    [Theory]
    [InlineData("Server")]
    [InlineData("WebAssembly")]
    public Task Handler_ThatGivesThePromiseItself_IsNotRenderedUntilTheNextEvent(string renderer) => On(renderer, async page =>
    {
        await ClickAndReply(page, "#bare", "loaded");
        await page.WaitForFunctionAsync("window.isHandled");
        (await page.TextContentAsync("#text")).ShouldBeEmpty();

        await page.ClickAsync("#render");
        await ShouldShow(page, "#text", "loaded");
    });

    [Theory]
    [InlineData("Server")]
    [InlineData("WebAssembly")]
    public Task Click_RunsChainsInTheOrderOfALoopAndCanStopAnEndlessOne(string renderer) => On(renderer, async page =>
    {
        await page.ClickAsync("#order");
        await ShouldShow(page, "#text", "a1 b1 a2 b2 a3 [1 2 3]");

        await page.ClickAsync("#endless");
        await ShouldShow(page, "#text", "running");
        await page.ClickAsync("#stop");
        await ShouldShow(page, "#text", "stopped");
    });

    [Fact]
    public Task Done_FailsInOneCircuit_EndsThatCircuitAlone() => On("Server", page => On("Server", async other =>
    {
        await ClickAndReply(page, "#done", "failure");
        await page.WaitForSelectorAsync("#blazor-error-ui");

        await ClickAndReply(other, "#as-task", "loaded");
        await ShouldShow(other, "#text", "loaded");
    }));

    [Theory]
    [InlineData("#done")]
    [InlineData("#async-void")]
    public Task Done_FailsInWebAssembly_EndsTheRuntimeAsAsyncVoidDoes(string button) => On("WebAssembly", async page =>
    {
        Task ShouldLog(string error, Func<Task> action) => page.RunAndWaitForConsoleMessageAsync(
            action,
            new() { Predicate = message => message.Type == "error" && message.Text.Contains(error, StringComparison.Ordinal) });

        await ShouldLog("The load failed.", () => ClickAndReply(page, button, "failure"));
        await ShouldLog("runtime already exited", () => page.ClickAsync("#render"));
    });

    private static async Task ClickAndReply(IPage page, string button, string reply)
    {
        await page.EvaluateAsync("window.reply = null");
        await page.ClickAsync(button);
        await page.WaitForFunctionAsync("window.reply !== null");
        await page.EvaluateAsync("text => window.reply(text)", reply);
    }

    private static Task ShouldShow(IPage page, string element, string text) =>
        Assertions.Expect(page.Locator(element)).ToHaveTextAsync(text, new() { Timeout = (float)SerialContract.Patience.TotalMilliseconds });

    private async Task On(string renderer, Func<IPage, Task> test)
    {
        var page = await site.Open(renderer);
        try
        {
            await test(page);
        }
        finally
        {
            await page.CloseAsync();
        }
    }
}
