namespace Promises.Compliance.Contract;

public sealed class OnLoopRunAsync : SchedulerContract
{
    private PromiseScheduler _loop;

    protected override bool IsOnHost => _loop is PromiseLoop && PromiseScheduler.Current == _loop && Thread.CurrentThread.IsThreadPoolThread;

    protected override Task Host(Func<Task> test) => PromiseLoop.RunAsync(() =>
    {
        _loop = PromiseScheduler.Current;
        return test().ToPromise();
    }).AsTask();
}
