using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>Starts a <see cref="Mapper{T, TPromise}"/>. Every overload of <c>Oath.Map</c> and <c>Oath.Filter</c> is one call into this.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Mapper
{
    public static TPromise Map<T, TReturn, TPromise>(
        Collector<TPromise> collector, IEnumerable<IThenable<T>> promises, Func<T, TReturn> map, Func<TReturn, Promise> follow)
        where TPromise : Promise
    {
        Guard.NotNull(map);
        if (Inputs.TryRead(promises, Promise.Resolve, out var inputs, out var failure))
        {
            new Mapper<T, TPromise>(collector, Work.Returning(map, follow), inputs).Start();
        }
        else
        {
            collector.Operation.Fail(failure);
        }

        return collector.Operation.Result;
    }

    public static Promise<T[]> Filter<T, TReturn>(IEnumerable<IThenable<T>> promises, Func<T, TReturn> predicate, Func<TReturn, Promise<bool>> follow)
    {
        Guard.NotNull(predicate);
        return Inputs.Combine(promises, inputs =>
        {
            var verdicts = Collect.Values<bool>();
            new Mapper<T, Promise<bool[]>>(verdicts, Work.Returning(predicate, follow), inputs).Start();
            return verdicts.Operation.Result.Then(keep => inputs.Where((_, index) => keep[index]).Select(static input => input.Value).ToArray());
        });
    }
}

/// <summary>
/// Calls a function for each input as soon as that fulfils, and collects the results. The first failure ends the operation, which
/// lets go of every input and result that is still pending.
/// </summary>
[StackTraceHidden, DebuggerNonUserCode]
internal sealed class Mapper<T, TPromise>(Collector<TPromise> collector, Func<T, Promise> map, List<Promise<T>> inputs)
    where TPromise : Promise
{
    private readonly Operation _operation = collector.Operation;

    // Guards the collector and the count, as the pool finishes items on several threads.
    private readonly object _gate = new();
    private int _unfinished = inputs.Count;

    public void Start()
    {
        if (inputs.Count == 0)
        {
            _operation.Follow(collector.Finish(0));
        }

        for (var index = 0; index < inputs.Count; index++)
        {
            Watch(inputs[index], new InputWatcher(this, index));
        }
    }

    private void Watch(Promise promise, IPromiseWatcher watcher)
    {
        // An input that had settled by the time of the call is mapped even if another has failed. Nothing is kept on it to let go of.
        var isPending = promise.State == PromiseState.Pending;
        var watch = promise.Watch(watcher);
        if (isPending)
        {
            _operation.ReleaseAtEnd(watch);
        }
    }

    private void OnInput(int index, Promise input)
    {
        var result = input.State == PromiseState.Fulfilled ? Work.Call(map, inputs[index].Value) : input;
        if (result.State == PromiseState.Pending)
        {
            Watch(result, new ResultWatcher(this, index));
        }
        else
        {
            OnResult(index, result);
        }
    }

    private void OnResult(int index, Promise result)
    {
        if (result.State == PromiseState.Rejected)
        {
            _operation.Follow(result);
            return;
        }

        lock (_gate)
        {
            collector.Add(index, result);
            _unfinished--;
            if (_unfinished > 0)
            {
                return;
            }
        }

        _operation.Follow(collector.Finish(inputs.Count));
    }

    private sealed class InputWatcher(Mapper<T, TPromise> mapper, int index) : IPromiseWatcher
    {
        public void OnSettled(Promise promise) => mapper.OnInput(index, promise);
    }

    private sealed class ResultWatcher(Mapper<T, TPromise> mapper, int index) : IPromiseWatcher
    {
        public void OnSettled(Promise promise) => mapper.OnResult(index, promise);
    }
}
