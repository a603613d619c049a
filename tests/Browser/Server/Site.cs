namespace Promises.Hosts;

/// <summary>The running application, as a browser sees it.</summary>
public sealed class Site(IBrowserContext browser, string address)
{
    /// <summary>Opens a tab, and waits until the renderer, "Server" or "WebAssembly", has drawn its buttons.</summary>
    public async Task<IPage> Open(string renderer, Guid id = default)
    {
        var page = await browser.NewPageAsync();
        page.Console += (_, message) =>
        {
            if (message.Text.StartsWith("FAILED", StringComparison.Ordinal))
            {
                Console.WriteLine(message.Text);
            }
        };

        await page.GotoAsync($"{address}/?renderer={renderer}&id={id}");
        (await page.TextContentAsync("#renderer")).ShouldBe(renderer);
        return page;
    }

    public async Task<Circuit> OpenCircuit()
    {
        var id = Guid.NewGuid();
        await Open("Server", id);
        return Circuit.WithId(id);
    }
}
