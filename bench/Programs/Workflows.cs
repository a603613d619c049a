namespace Promises.Benchmarks.Programs;

/// <summary>A hundred workflows at once, each of which reads five pages, one after another.</summary>
public abstract class Workflows() : LoopProgram<Page>(expected: Count * Steps)
{
    protected const int Steps = 5;
    private const int Count = 100;

    private readonly Promise<Page>[] _promises = new Promise<Page>[Count];
    private readonly Task<Page>[] _tasks = new Task<Page>[Count];

    protected override int Reads => Count * Steps;

    protected abstract Promise<Page> PromiseWorkflow();

    protected abstract Task<Page> TaskWorkflow();

    protected override Promise<Page> WithPromises()
    {
        for (var i = 0; i < Count; i++)
        {
            _promises[i] = PromiseWorkflow();
        }

        return _promises[^1];
    }

    protected override Task<Page> WithTasks()
    {
        for (var i = 0; i < Count; i++)
        {
            _tasks[i] = TaskWorkflow();
        }

        return _tasks[^1];
    }

    protected override long Score(Promise<Page> result) => _promises.Sum(static workflow => workflow.Value.Number);

    protected override long Score(Task<Page> result) => _tasks.Sum(static workflow => workflow.Result.Number);
}

[Row("100 workflows of five `async` calls that await I/O")]
public class AsyncWorkflows : Workflows
{
    protected override async Promise<Page> PromiseWorkflow()
    {
        var page = Page.First;
        for (var i = 0; i < Steps; i++)
        {
            page = await Fetch(page);
        }

        return page;

        static async Promise<Page> Fetch(Page page) => await PromiseIo.Read(page);
    }

    protected override async Task<Page> TaskWorkflow()
    {
        var page = Page.First;
        for (var i = 0; i < Steps; i++)
        {
            page = await Fetch(page);
        }

        return page;

        static async Task<Page> Fetch(Page page) => await TaskIo.Read(page);
    }
}

[Row("100 workflows of five `Then`s that return promises")]
public class ThenWorkflows : Workflows
{
    protected override Promise<Page> PromiseWorkflow()
    {
        var last = Promise.Resolve(Page.First);
        for (var i = 0; i < Steps; i++)
        {
            last = last.Then(static page => PromiseIo.Read(page));
        }

        return last;
    }

    protected override Task<Page> TaskWorkflow()
    {
        var last = Task.FromResult(Page.First);
        for (var i = 0; i < Steps; i++)
        {
            last = Continue(last, static t => TaskIo.Read(t.Result)).Unwrap();
        }

        return last;
    }
}
