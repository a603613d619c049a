namespace Promises.Benchmarks.Programs;

/// <summary>Pending I/O, for promises. A read gives the page after its own, or fails if it has none.</summary>
internal static class PromiseIo
{
    private static readonly IOException s_error = new();
    private static readonly Queue<(Deferred<Page> Reply, Page? Page)> s_reads = new();

    public static Promise<Page> Read(Page? page)
    {
        var reply = Promise.WithResolvers<Page>();
        s_reads.Enqueue((reply, page));
        return reply.Promise;
    }

    /// <summary>Answers the reads that are pending now, and gives their number.</summary>
    public static int Answer()
    {
        var count = s_reads.Count;
        for (var i = 0; i < count; i++)
        {
            var (reply, page) = s_reads.Dequeue();
            if (page is null)
            {
                reply.Reject(s_error);
            }
            else
            {
                reply.Resolve(page.Next!);
            }
        }

        return count;
    }
}

/// <summary>The same for tasks. Their continuations run inside <see cref="Answer"/>, which is the fastest way that they have.</summary>
internal static class TaskIo
{
    private static readonly IOException s_error = new();
    private static readonly Queue<(TaskCompletionSource<Page> Reply, Page? Page)> s_reads = new();

    public static Task<Page> Read(Page? page)
    {
        var reply = new TaskCompletionSource<Page>();
        s_reads.Enqueue((reply, page));
        return reply.Task;
    }

    public static int Answer()
    {
        var count = s_reads.Count;
        for (var i = 0; i < count; i++)
        {
            var (reply, page) = s_reads.Dequeue();
            if (page is null)
            {
                reply.TrySetException(s_error);
            }
            else
            {
                reply.TrySetResult(page.Next!);
            }
        }

        return count;
    }
}
