namespace Promises.Examples;

public class MigratingExamples : Example
{
    [Fact]
    public async Task AChain_LivesInsideATaskMethod()
    {
        static Task<string> ReadAsync(string path) => path == "a.txt" ? Task.FromResult("one two") : Task.FromException<string>(new FileNotFoundException());

        // begin-snippet: migrate-task
        Task<int> CountWordsAsync(string path) => ReadAsync(path).ToPromise()
            .Then(text => text.Split(' ').Length)
            .Catch((FileNotFoundException _) => 0)
            .AsTask();
        // end-snippet

        (await CountWordsAsync("a.txt")).ShouldBe(2);
        (await CountWordsAsync("b.txt")).ShouldBe(0);
    }

    [Fact]
    public void AwaitOfASettledPromise_GoesStraightOn() => Run(async () =>
    {
        var log = new List<string>();

        // begin-snippet: migrate-await
        async Promise Step()
        {
            await Promise.Resolve();
            log.Add("after await");
        }

        var step = Step();
        log.Add("after call");   // second here, and first in JavaScript
        // end-snippet

        await step;
        log.ShouldBe(["after await", "after call"]);
    });
}
