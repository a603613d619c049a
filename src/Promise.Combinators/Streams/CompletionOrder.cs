namespace Promises.Combinators;

/// <summary>What <c>Oath.InCompletionOrder</c> gives: the outcomes of some promises in the order that they settle, for any number of readers.</summary>
/// <remarks>
/// A reader that leaves cannot stop the recording, since another may come later. So it stops when this object is collected.
/// For that, the inputs refer only to the <see cref="Recorder"/>, and readers refer to this.
/// </remarks>
internal sealed class CompletionOrder<T> : IAsyncEnumerable<T>
{
    private readonly Recorder _recorder;
    private readonly Exception? _failure;
    private readonly Func<Promise, T> _outcomeOf;

    private CompletionOrder(IReadOnlyList<Promise> inputs, Exception? failure, Func<Promise, T> outcomeOf)
    {
        _recorder = new(inputs);
        _failure = failure;
        _outcomeOf = outcomeOf;
    }

    ~CompletionOrder() => _recorder?.LetGo();

    public static CompletionOrder<T> Of<TInput, TPromise>(IEnumerable<TInput> promises, Func<TInput, TPromise> follow, Func<Promise, T> outcomeOf)
        where TPromise : Promise =>
        Inputs.TryRead(promises, follow, out var inputs, out var failure) ? new(inputs, null, outcomeOf) : new([], failure, outcomeOf);

    public IAsyncEnumerator<T> GetAsyncEnumerator(CancellationToken cancellationToken = default) => new Reading(this, cancellationToken);

    private sealed class Reading(CompletionOrder<T> order, CancellationToken token) : StreamReading<T>
    {
        private int _read;

        protected override async Promise<Settlement<bool>> Advance()
        {
            if (order._failure is { } failure)
            {
                return Settlement.Rejected<bool>(failure);
            }

            if (_read == order._recorder.Count)
            {
                return Settlement.Fulfilled(false);
            }

            if (token.IsCancellationRequested)
            {
                return Settlement.Rejected<bool>(new OperationCanceledException(token));
            }

            if (order._recorder.WaitFor(_read) is { } next)
            {
                var wait = await Oath.Always(Oath.Timeout(next, Timeout.InfiniteTimeSpan, token));
                if (wait.IsRejected)
                {
                    return Settlement.Rejected<bool>(wait.Reason);
                }
            }

            Current = order._outcomeOf(order._recorder.At(_read));
            _read++;
            return Settlement.Fulfilled(true);
        }
    }

    /// <summary>Watches the inputs, and lists them as they settle.</summary>
    private sealed class Recorder : IPromiseWatcher
    {
        private readonly IDisposable[] _watches;

        // Guards the two fields below. _next is what the readers who have caught up wait for.
        private readonly object _gate = new();
        private readonly List<Promise> _settled = [];
        private Deferred? _next;

        public Recorder(IReadOnlyList<Promise> inputs)
        {
            using var entered = OneAtATime.EnterIfOnThePool();
            _watches = [.. inputs.Select(input => input.Watch(this))];
        }

        public int Count => _watches.Length;

        /// <summary>Null if the promise for that place has settled already.</summary>
        public Promise? WaitFor(int index)
        {
            lock (_gate)
            {
                if (index < _settled.Count)
                {
                    return null;
                }

                _next ??= Promise.WithResolvers();
                return _next.Value.Promise;
            }
        }

        public Promise At(int index)
        {
            lock (_gate)
            {
                return _settled[index];
            }
        }

        public void OnSettled(Promise promise)
        {
            Deferred? next;
            lock (_gate)
            {
                _settled.Add(promise);
                next = _next;
                _next = null;
            }

            next?.Resolve();
        }

        public void LetGo() => Array.ForEach(_watches, Work.Release);
    }
}
