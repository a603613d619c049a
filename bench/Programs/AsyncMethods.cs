namespace Promises.Benchmarks.Programs;

/// <summary>A program that turns a hundred pages.</summary>
public abstract class PageTurner() : LoopProgram<Page>(expected: Pages)
{
    protected const int Pages = 100;

    protected override long Score(Promise<Page> result) => result.Value.Number;

    protected override long Score(Task<Page> result) => result.Result.Number;
}

/// <summary>Each call finds its page in memory, and so never reaches its <c>await</c>.</summary>
[Row("100 `async` calls that finish at once")]
public class ReadyCalls : PageTurner
{
    protected override async Promise<Page> WithPromises()
    {
        var page = Page.First;
        for (var i = 0; i < Pages; i++)
        {
            page = await Turn(page);
        }

        return page;

        static async Promise<Page> Turn(Page page) => page.Next ?? await PromiseIo.Read(page);
    }

    protected override async Task<Page> WithTasks()
    {
        var page = Page.First;
        for (var i = 0; i < Pages; i++)
        {
            page = await Turn(page);
        }

        return page;

        static async Task<Page> Turn(Page page) => page.Next ?? await TaskIo.Read(page);
    }
}

[Row("100 nested `async` methods")]
public class NestedCalls : PageTurner
{
    protected override Promise<Page> WithPromises()
    {
        var source = Promise.WithResolvers<Page>();
        var outer = Nest(source.Promise, Pages);
        source.Resolve(Page.First);
        return outer;
    }

    protected override Task<Page> WithTasks()
    {
        var source = new TaskCompletionSource<Page>();
        var outer = Nest(source.Task, Pages);
        source.SetResult(Page.First);
        return outer;
    }

    private static async Promise<Page> Nest(Promise<Page> source, int depth) => (await (depth == 1 ? source : Nest(source, depth - 1))).Next!;

    private static async Task<Page> Nest(Task<Page> source, int depth) => (await (depth == 1 ? source : Nest(source, depth - 1))).Next!;
}
