namespace Promises.Benchmarks.Programs;

/// <summary>
/// A hundred requests. Each reads a page and then three more at once, of which one has a fallback, and cleans up.
/// That read fails in every tenth request. The baseline recovers in a continuation, as a throw would cost more than all the rest.
/// </summary>
[Row("100 requests with `await`, `All`, `Catch` and `Finally`")]
public class Requests() : LoopProgram<Page[]>(expected: (90 * 2) + Count)
{
    private const int Count = 100;

    private static int s_closed;

    protected override int Reads => Count * 4;

    protected override Promise<Page[]> WithPromises()
    {
        s_closed = 0;
        var requests = new Promise<Page>[Count];
        for (var i = 0; i < Count; i++)
        {
            requests[i] = Serve(fails: i % 10 == 0).Finally(static () => { s_closed++; });
        }

        return Promise.All(requests);

        static async Promise<Page> Serve(bool fails)
        {
            var page = await PromiseIo.Read(Page.First);
            var extra = PromiseIo.Read(fails ? null : page).Catch(static _ => Page.First);
            return (await Promise.All(PromiseIo.Read(page), PromiseIo.Read(page), extra))[2];
        }
    }

    protected override Task<Page[]> WithTasks()
    {
        s_closed = 0;
        var requests = new Task<Page>[Count];
        for (var i = 0; i < Count; i++)
        {
            requests[i] = Serve(fails: i % 10 == 0);
        }

        return Task.WhenAll(requests);

        static async Task<Page> Serve(bool fails)
        {
            try
            {
                var page = await TaskIo.Read(Page.First);
                var extra = Continue(TaskIo.Read(fails ? null : page), static t => t.Exception is null ? t.Result : Page.First);
                return (await Task.WhenAll(TaskIo.Read(page), TaskIo.Read(page), extra))[2];
            }
            finally
            {
                s_closed++;
            }
        }
    }

    protected override long Score(Promise<Page[]> result) => result.Value.Sum(static page => page.Number) + s_closed;

    protected override long Score(Task<Page[]> result) => result.Result.Sum(static page => page.Number) + s_closed;
}
