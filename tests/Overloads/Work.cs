namespace Promises.OverloadTests;

/// <summary>
/// Work in each form that a callback may return. It ends only when the loop has nothing else to do, so a call that
/// does not wait for it has ended by then, and cannot show its failure.
/// </summary>
public sealed class Work<T>(T value, Exception? failure)
{
    public T Value() => value;

    public Promise<T> Promise() => new((resolve, reject) => End(resolve, reject));

    public Promise PlainPromise() => new((resolve, reject) => End(_ => resolve(), reject));

    public Subclass<T> Subclass() => new(End);

    public Subclass PlainSubclass() => new((resolve, reject) => End(_ => resolve(), reject));

    public StructThenable<T> StructThenable() => new(End);

    public IThenable<T> Thenable() => StructThenable();

    public IThenable PlainThenable() => StructThenable();

    public Task<T> Task()
    {
        var source = new TaskCompletionSource<T>();
        End(source.SetResult, source.SetException);
        return source.Task;
    }

    public Task PlainTask()
    {
        var source = new TaskCompletionSource();
        End(_ => source.SetResult(), source.SetException);
        return source.Task;
    }

    public ValueTask<T> ValueTask() => new(Task());

    public ValueTask PlainValueTask() => new(PlainTask());

    private void End(Action<T> succeed, Action<Exception> fail) => PromiseScheduler.Current.OnIdle(() =>
    {
        if (failure is null)
        {
            succeed(value);
        }
        else
        {
            fail(failure);
        }
    });
}

public sealed class Subclass(Action<Action, Action<Exception>> resolver) : Promise(resolver);

public sealed class Subclass<T>(Action<Action<T>, Action<Exception>> resolver) : Promise<T>(resolver);

public readonly struct StructThenable<T>(Action<Action<T>, Action<Exception>> subscribe) : IThenable<T>
{
    public void Then(Action<T> onFulfilled, Action<Exception> onRejected) => subscribe(onFulfilled, onRejected);
}
