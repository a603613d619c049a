using Promises.Combinators;

namespace Promises.Examples;

public class PortingExamples : Example
{
    [Fact]
    public void AShortcut_ChangesWhoWinsARace() => Run(async () =>
    {
        // begin-snippet: migrate-race
        var one = Promise.All(Promise.Resolve(1));
        var two = Promise.Resolve(new[] { 2 });
        int[] winner = await Promise.Race(one, two);   // [1] here, and [2] in JavaScript
        // end-snippet

        winner.ShouldBe([1]);
    });

    [Fact]
    public void CatchAfterCatch_TriesEachInTurn() => Run(async () =>
    {
        var tried = new List<string>();
        Promise<string> LoadFrom(string place)
        {
            tried.Add(place);
            return place == "disk" ? After(1, "level 1") : Promise.Reject<string>(new IOException());
        }

        // begin-snippet: migrate-first
        Promise<string> level = LoadFrom("cache")
            .Catch(_ => LoadFrom("disk"))
            .Catch(_ => LoadFrom("server"));   // not called if the disk has it
        // end-snippet

        (await level).ShouldBe("level 1");
        tried.ShouldBe(["cache", "disk"]);
    });

    [Fact]
    public void AnEnginesAwaitable_IsWaitedForInAnAsyncHandler() => Run(async () =>
    {
        var faded = Oath.Delay(TimeSpan.FromSeconds(1), Clock);
        var loaded = Promise.Resolve();
        Fade FadeOut() => new(faded);

        // begin-snippet: migrate-awaitable
        Promise hidden = loaded.Then(async () => await FadeOut());   // without async and await, nothing would wait for the fade
        // end-snippet

        await hidden;
        faded.State.ShouldBe(PromiseState.Fulfilled);
    });

    private sealed class Fade(Promise finished)
    {
        public PromiseAwaiter GetAwaiter() => finished.GetAwaiter();
    }
}
