using System.Diagnostics;

namespace Promises.Combinators;

/// <summary>Folds a list of promises into one value: it waits for the sum, then for the next input, and so on. This is <c>Oath.Reduce</c>.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Reducer
{
    public static Promise<TSum> Reduce<T, TSum, TReturn>(
        IEnumerable<IThenable<T>> promises, TSum seed, Func<TSum, T, TReturn> reducer, Func<TReturn, Promise<TSum>> follow)
    {
        Guard.NotNull(reducer);
        return Inputs.Combine(promises, inputs => new Fold<T, TSum>(inputs, Work.Returning(reducer, follow), Promise.Resolve(seed)).Start());
    }

    [StackTraceHidden, DebuggerNonUserCode]
    private sealed class Fold<T, TSum>(List<Promise<T>> inputs, Func<(TSum, T), Promise<TSum>> reduce, Promise<TSum> seed)
    {
        private readonly Deferred<TSum> _result = Promise.WithResolvers<TSum>();
        private Promise<TSum> _sum = seed;
        private int _next;

        public Promise<TSum> Start()
        {
            // An input may be rejected long before the fold comes to it.
            inputs.ForEach(static input => input.MarkHandled());
            _sum.Watch(new Watcher(OnSum));
            return _result.Promise;
        }

        private void OnSum(Promise sum)
        {
            if (sum.State == PromiseState.Rejected || _next == inputs.Count)
            {
                _result.Resolve(_sum);
            }
            else
            {
                inputs[_next].Watch(new Watcher(OnInput));
            }
        }

        private void OnInput(Promise input)
        {
            if (input.State == PromiseState.Rejected)
            {
                _result.Reject(input.Reason);
                return;
            }

            _sum = Work.Call(reduce, (_sum.Value, inputs[_next].Value), Promise.Reject<TSum>);
            _next++;
            _sum.Watch(new Watcher(OnSum));
        }
    }
}
