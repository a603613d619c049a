namespace Promises.Benchmarks.Programs;

[Row("a deferred string and three `Then`s")]
public class ThreeThens() : LoopProgram<string>(expected: 1)
{
    protected override Promise<string> WithPromises()
    {
        var address = Promise.WithResolvers<string>();
        var title = address.Promise.Then(static text => Find(text)).Then(static page => page.Next!).Then(static page => page.Title);
        address.Resolve("home");
        return title;
    }

    protected override Task<string> WithTasks()
    {
        var address = new TaskCompletionSource<string>();
        var title = Continue(Continue(Continue(address.Task, static t => Find(t.Result)), static t => t.Result.Next!), static t => t.Result.Title);
        address.SetResult("home");
        return title;
    }

    protected override long Score(Promise<string> result) => result.Value.Length;

    protected override long Score(Task<string> result) => result.Result.Length;

    private static Page Find(string address) => address.Length > 0 ? Page.First : Page.First.Next!;
}

[Row("100 `int` links")]
public class IntLinks() : LoopProgram<int>(expected: Links)
{
    private const int Links = 100;

    public static Promise<int> PromiseChain(int links)
    {
        var first = Promise.WithResolvers<int>();
        var last = first.Promise;
        for (var i = 0; i < links; i++)
        {
            last = last.Then(static x => x + 1);
        }

        first.Resolve(0);
        return last;
    }

    public static Task<int> TaskChain(int links)
    {
        var first = new TaskCompletionSource<int>();
        var last = first.Task;
        for (var i = 0; i < links; i++)
        {
            last = Continue(last, static t => t.Result + 1);
        }

        first.SetResult(0);
        return last;
    }

    protected override Promise<int> WithPromises() => PromiseChain(Links);

    protected override Task<int> WithTasks() => TaskChain(Links);

    protected override long Score(Promise<int> result) => result.Value;

    protected override long Score(Task<int> result) => result.Result;
}
