using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class PromiseForTaskTests() : RuleTest(PromiseForTask.Id)
{
    [Theory]
    [InlineData("app.MapPost(\"/\", [|(Func<Promise>)Save|]);")]
    [InlineData("Func<int, Promise<int>> endpoint = id => Load(); app.MapGet(\"/{id}\", [|endpoint|]);")]
    [InlineData("EventCallback.Factory.Create<EventArgs>(this, [|() => Save()|]);")]
    [InlineData("EventCallback.Factory.Create<EventArgs>(this, [|e => p.Then(x => Log(e))|]);")]
    [InlineData("Dispatcher.CreateDefault().InvokeAsync([|(Action)(() => Save())|]);")]
    [InlineData("async Task A() => await Task.Run([|() => Save()|]).ConfigureAwait(false);")]
    [InlineData("Task A() => Task.Run([|() => Load()|]);")]
    [InlineData("Task.Run([|() => Load()|]).Wait();")]
#if !CSHARP9
    [InlineData("app.MapGet(\"/\", [|() => Load()|]);")]
    [InlineData("app.MapGet(\"/\", [|Load|]);")]
    [InlineData("app.MapGroup(\"/a\").MapPut(\"/\", [|(HttpContext context) => Fetch()|]);")]
    [InlineData("app.MapFallback([|async Promise<int> () => await p|]);")]
#endif
    public Task Mistake_Warns(string code) => Warns(code);

    [Theory]
    [InlineData("app.MapGet(\"/\", context => Save().AsTask());")]
    [InlineData("EventCallback.Factory.Create<EventArgs>(this, () => Save().AsTask());")]
    [InlineData("EventCallback.Factory.Create<EventArgs>(this, async () => await Save());")]
    [InlineData("EventCallback.Factory.Create<EventArgs>(this, () => Save().Done());")]
    [InlineData("EventCallback.Factory.Create<EventArgs>(this, () => Save().Catch(e => Log(e)));")]
    [InlineData("EventCallback.Factory.Create<EventArgs>(this, () => plain = Save());")]
    [InlineData("async Task A() => await await Task.Run(() => Save());")]
    [InlineData("Task.Run(() => Load()).ToPromise().Done();")]
    [InlineData("Delegate.Combine((Func<Promise>)Save, null);")]
#if !CSHARP9
    [InlineData("app.MapGet(\"/\", () => Load().AsTask()); app.MapGet(\"/\", async () => await Load()); app.MapGet(\"/\", () => 1);")]
#endif
    public Task SoundCode_IsSilent(string code) => IsSilent(code);

    [Theory]
    [InlineData("app.MapPost(\"/\", (Func<Promise>)Save);", "A minimal API endpoint cannot return a promise")]
    [InlineData("EventCallback.Factory.Create(this, () => Save());", "Blazor waits only for a task")]
    [InlineData("Task A() => Task.Run(() => Save());", "Return 'promise.AsTask()'")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("EventCallback.Factory.Create(this, () => Save());", "EventCallback.Factory.Create(this, () => Save().AsTask());")]
    [InlineData("EventCallback.Factory.Create(this, () => other?.Save());")]
    [InlineData("Task A() => Task.Run(() => flag ? p : q);", "Task A() => Task.Run(() => (flag ? p : q).AsTask());")]
#if !CSHARP9
    [InlineData("app.MapGet(\"/\", () => { if (flag) return p; return Load(); });", "app.MapGet(\"/\", () => { if (flag) return p.AsTask(); return Load().AsTask(); });")]
    [InlineData("app.MapGet(\"/\", Load);")]
#endif
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
