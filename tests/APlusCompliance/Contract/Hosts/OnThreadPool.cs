namespace Promises.Compliance.Contract;

public sealed class OnThreadPool : SchedulerContract
{
    protected override bool IsOnHost => Thread.CurrentThread.IsThreadPoolThread && PromiseScheduler.Current == PromiseScheduler.ThreadPool;

    protected override Task Host(Func<Task> test) => Task.Run(test);
}
