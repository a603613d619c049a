using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>Counts work until none is left, keeps its first failure, and then disposes of its resources. Scopes and streams stand on this.</summary>
#pragma warning disable CA1001 // With no timer and no link, the token's source needs no disposing.
internal sealed class Scope : IPromiseWatcher
#pragma warning restore CA1001
{
    private readonly CancellationTokenSource _source = new();
    private readonly CancellationToken _outer;
    private readonly Valueless _link = new();
    private readonly Deferred _idle = Promise.WithResolvers();

    // Guards the five fields below. _running starts with the body, and once it is zero the scope has ended.
    private readonly object _gate = new();
    private readonly Stack<object> _resources = new();
    private readonly HashSet<Promise> _watched = new(ByReference.Instance);
    private int _running = 1;
    private Exception? _reason;

    // A body that awaits failed work fails with the same exception, which is no new failure.
    private HashSet<Exception>? _failures;

    public Scope(CancellationToken outer)
    {
        _link.Obey(_outer = outer);
        _link.OnCancel(() => Actions.Call(Cancel));
    }

    public CancellationToken Token => _source.Token;

    public void Cancel() => Cascade.Run(errors =>
    {
        if (!Token.IsCancellationRequested)
        {
            NoteEarlierFailure();
        }

        try
        {
            _source.Cancel();
        }
        catch (AggregateException error)
        {
            errors.Add(error);
        }
    });

    public TPromise Start<TPromise>(Func<CancellationToken, TPromise> work, Func<Exception, TPromise> reject)
        where TPromise : Promise
    {
        lock (_gate)
        {
            ThrowIfEnded();
            _running++;
        }

        return Track(Work.Call(work, Token, reject));
    }

    public T Use<T>(T resource)
    {
        Guard.NotNull(resource);
        lock (_gate)
        {
            ThrowIfEnded();
            _resources.Push(resource);
        }

        return resource;
    }

    /// <summary>Waits for the body and all the work, disposes of the resources, and gives the first failure, if any.</summary>
    public async Promise<Exception?> End(Promise body)
    {
        _ = Track(body);
        await _idle.Promise;
        _link.Follow(Promise.Resolve());
        while (_resources.TryPop(out var resource))
        {
            if (await Oath.Always(Work.Call(Dispose, resource)) is { IsRejected: true } failed)
            {
                Fail(failed.Reason);
            }
        }

        return _reason;
    }

    public void OnSettled(Promise promise)
    {
        if (promise.State == PromiseState.Rejected)
        {
            promise.MarkHandled();
            Fail(promise.Reason);
        }

        lock (_gate)
        {
            _watched.Remove(promise);
            if (--_running > 0)
            {
                return;
            }

            NoteOuterCancellation();
        }

        _idle.Resolve();
    }

    private static Promise Dispose(object resource) =>
        resource is IAsyncDisposable later ? Promise.Resolve(later.DisposeAsync()) : Promise.Try(((IDisposable)resource).Dispose);

    // Work that has finished takes no job, which in a stream that never waits would pile up.
    private TPromise Track<TPromise>(TPromise work)
        where TPromise : Promise
    {
        if (work.State == PromiseState.Pending)
        {
            lock (_gate)
            {
                _watched.Add(work);
            }

            work.Watch(this);
            return work;
        }

        if (HasFailed(work))
        {
            NoteEarlierFailure();
        }

        OnSettled(work);
        return work;
    }

    // Work has failed from the moment that it is rejected, though the job that says so may come after the body's next step.
    private void NoteEarlierFailure()
    {
        Promise? failed;
        lock (_gate)
        {
            failed = _reason is null ? _watched.FirstOrDefault(HasFailed) : null;
        }

        if (failed is not null)
        {
            Fail(failed.Reason);
        }
    }

    private bool HasFailed(Promise work) => work.State == PromiseState.Rejected && IsFailure(work.Reason);

    private bool IsFailure(Exception reason) => !(reason is OperationCanceledException && Token.IsCancellationRequested);

    private void Fail(Exception reason)
    {
        bool isFirst;
        lock (_gate)
        {
            NoteOuterCancellation();
            if (!IsFailure(reason) || !(_failures ??= new(ByReference.Instance)).Add(reason))
            {
                return;
            }

            isFirst = _reason is null;
            _reason ??= reason;
        }

        if (isFirst)
        {
            Work.CleanUp(static scope => scope.Cancel(), this);
        }
        else
        {
            Work.Report(reason);
        }
    }

    // The token is asked, as work that holds it too may end before its callback reaches the scope.
    private void NoteOuterCancellation() => _reason ??= _outer.IsCancellationRequested ? new OperationCanceledException(_outer) : null;

    private void ThrowIfEnded()
    {
        if (_running == 0)
        {
            throw new InvalidOperationException("The scope has ended, as its body and all its work have finished. Start work and use resources from inside those.");
        }
    }

    private sealed class ByReference : IEqualityComparer<object>
    {
        public static readonly ByReference Instance = new();

        public new bool Equals(object? x, object? y) => ReferenceEquals(x, y);

        public int GetHashCode(object obj) => RuntimeHelpers.GetHashCode(obj);
    }
}
