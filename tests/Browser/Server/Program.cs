using Microsoft.AspNetCore.DataProtection;
using Promises;
using Promises.Hosts;

if (args is not [var chromium])
{
    Console.Error.WriteLine("Give the path of Chromium as the one argument.");
    return 2;
}

// The tests of Promises/A+ leave many rejections unhandled.
Promise.UnhandledRejection += (_, _) => { };

var builder = WebApplication.CreateBuilder();
builder.Logging.ClearProviders();
builder.WebHost.UseUrls("http://127.0.0.1:0").UseStaticWebAssets();
builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
builder.Services.AddRazorComponents().AddInteractiveServerComponents().AddInteractiveWebAssemblyComponents();

await using var app = builder.Build();
app.UseAntiforgery();
app.MapStaticAssets();
app.MapRazorComponents<App>().AddInteractiveServerRenderMode().AddInteractiveWebAssemblyRenderMode();
await app.StartAsync();

using var playwright = await Playwright.CreateAsync();
await using var browser = await playwright.Chromium.LaunchAsync(new()
{
    ExecutablePath = chromium,
    Args = ["--disable-gpu", "--disable-quic", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
Console.WriteLine($"Chromium {browser.Version}");

var tabs = await browser.NewContextAsync();
tabs.SetDefaultTimeout((float)SerialContract.Patience.TotalMilliseconds);
var site = new Site(tabs, app.Urls.Single());
var runner = new FactRunner(Console.WriteLine);

var page = await site.Open("WebAssembly");
var counts = await page.EvaluateAsync<int[]>("DotNet.invokeMethodAsync('Promises.Browser.Client', 'RunTests')").WaitAsync(5 * SerialContract.Patience);
runner.Add(passed: counts[0], failed: counts[1]);
await page.CloseAsync();

var (circuit, other) = (await site.OpenCircuit(), await site.OpenCircuit());
await runner.Run(() => new OnBlazorServer(circuit, other));
await runner.Run(() => new ButtonTests(site));

Console.WriteLine(runner);
return runner.Failed == 0 ? 0 : 1;
