using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>The owner of some work and resources. It ends only when its work has stopped or has timed out, and then disposes of the resources.</summary>
/// <remarks>
/// It also owns the work that <see cref="Oath"/> starts with <see cref="Token"/>, at any depth. Every member is safe to call from any thread.
/// </remarks>
[StackTraceHidden, DebuggerNonUserCode]
public sealed class PromiseScope
{
    private readonly WorkGroup _group;

    private PromiseScope(WorkGroup group) => _group = group;

    /// <summary>Cancelled by the first failure, by <see cref="Cancel"/>, and by the token given to <c>Run</c>.</summary>
    public CancellationToken Token => _group.Token;

    /// <include file="../Docs.xml" path="docs/ScopeRun/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T> Run<T>(Func<PromiseScope, Promise<T>?> body, CancellationToken token = default) =>
        RunBody(new Valued<T>(), body, Promise.Resolve, token);

    /// <include file="../Docs.xml" path="docs/ScopeRun/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Run(Func<PromiseScope, Promise?> body, CancellationToken token = default) =>
        RunBody(new Valueless(), body, Promise.Resolve, token);

    /// <include file="../Docs.xml" path="docs/ScopeRun/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T> Run<T>(in Func<PromiseScope, Task<T>> body, CancellationToken token = default) =>
        RunBody(new Valued<T>(), body, Promise.Resolve, token);

    /// <include file="../Docs.xml" path="docs/ScopeRun/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Run(in Func<PromiseScope, Task> body, CancellationToken token = default) =>
        RunBody(new Valueless(), body, Promise.Resolve, token);

    /// <include file="../Docs.xml" path="docs/ScopeStart/*"/>
    [OverloadResolutionPriority(2)]
    public Promise<T> Start<T>(Func<CancellationToken, Promise<T>?> work) =>
        StartWork<Promise<T>?, Promise<T>>(work, Promise.Resolve, Promise.Reject<T>);

    /// <include file="../Docs.xml" path="docs/ScopeStart/*"/>
    [OverloadResolutionPriority(2)]
    public Promise Start(Func<CancellationToken, Promise?> work) =>
        StartWork<Promise?, Promise>(work, Promise.Resolve, Promise.Reject);

    /// <include file="../Docs.xml" path="docs/ScopeStart/*"/>
    [OverloadResolutionPriority(1)]
    public Promise<T> Start<T>(in Func<CancellationToken, IThenable<T>?> work) =>
        StartWork<IThenable<T>?, Promise<T>>(work, Promise.Resolve, Promise.Reject<T>);

    /// <include file="../Docs.xml" path="docs/ScopeStart/*"/>
    [OverloadResolutionPriority(1)]
    public Promise<T> Start<T>(in Func<CancellationToken, Task<T>> work) =>
        StartWork<Task<T>, Promise<T>>(work, Promise.Resolve, Promise.Reject<T>);

    /// <include file="../Docs.xml" path="docs/ScopeStart/*"/>
    [OverloadResolutionPriority(1)]
    public Promise Start(in Func<CancellationToken, Task> work) =>
        StartWork<Task, Promise>(work, Promise.Resolve, Promise.Reject);

    /// <include file="../Docs.xml" path="docs/ScopeStart/*"/>
    [OverloadResolutionPriority(1)]
    public Promise<T> Start<T>(in Func<CancellationToken, ValueTask<T>> work) =>
        StartWork<ValueTask<T>, Promise<T>>(work, Promise.Resolve, Promise.Reject<T>);

    /// <include file="../Docs.xml" path="docs/ScopeStart/*"/>
    [OverloadResolutionPriority(1)]
    public Promise Start(in Func<CancellationToken, ValueTask> work) =>
        StartWork<ValueTask, Promise>(work, Promise.Resolve, Promise.Reject);

    /// <summary>
    /// Has the scope dispose of a resource once all its work has finished: last first, on the scheduler that was current at <c>Run</c>,
    /// and with <c>DisposeAsync</c> if the resource has that.
    /// </summary>
    /// <returns>The resource.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="resource"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The scope has ended. The resource is still the caller's.</exception>
    public T Use<T>(T resource)
        where T : IDisposable => _group.Use(resource);

    /// <inheritdoc cref="Use{T}(T)"/>
    public T Use<T>(T resource, Lesser _ = default)
        where T : IAsyncDisposable => _group.Use(resource);

    /// <summary>Cancels <see cref="Token"/>. The cancellations that follow are no failures, so the scope still gives the body's value, unless the body itself is cancelled.</summary>
    /// <exception cref="AggregateException">Callbacks of the token threw. All were called, and it is cancelled all the same.</exception>
    public void Cancel() => _group.Cancel();

    private static TPromise RunBody<TReturn, TPromise>(
        Operation<TPromise> operation, Func<PromiseScope, TReturn> body, Func<TReturn, Promise> follow, CancellationToken token)
        where TPromise : Promise
    {
        Guard.NotNull(body);
        if (token.IsCancellationRequested)
        {
            operation.Fail(new OperationCanceledException(token));
            return operation.Result;
        }

        // A scope that is given another's token is work of that other one.
        var placeInOuter = OwnedTokens.FindOwner(token)?.TryAddChild();
        var group = new WorkGroup(token);
        var ofBody = Work.Call(Work.Returning(body, follow), new PromiseScope(group));
        group.End(ofBody).Then(reason =>
        {
            operation.Follow(reason is null ? ofBody : Promise.Reject(reason));
            placeInOuter?.Release();
        });
        return operation.Result;
    }

    private TPromise StartWork<TReturn, TPromise>(Func<CancellationToken, TReturn> work, Func<TReturn, TPromise> follow, Func<Exception, TPromise> reject)
        where TPromise : Promise
    {
        Guard.NotNull(work);
        return _group.Start(Work.Returning(work, follow), reject);
    }
}
