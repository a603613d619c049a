using GraphQL;
using GraphQL.DataLoader;
using GraphQL.Execution;
using GraphQL.Resolvers;
using GraphQL.Types;
using ExecutionContext = GraphQL.Execution.ExecutionContext;

namespace Promises.Relay;

/// <summary>Takes single nodes of one request from resolver to value. A walk decides the order, and calls <see cref="Advance"/> for each.</summary>
/// <remarks>
/// A node is a field or a list item of the reply. A step is the promise for one advance of a node, or null if that advance is over
/// already. A step is never rejected: a failure becomes the node's error, or aborts the request.
/// This class is a strategy only to inherit GraphQL.NET's ways to collect fields, check values and report errors.
/// </remarks>
internal sealed partial class NodeRunner(ExecutionContext context, RequestState request, ErrorMask mask) : ExecutionStrategy
{
    // A context that the last resolver has let go of. Reusing it saves an allocation for each plain field.
    private FieldContext? _spareContext;

    public int MostAtOnce { get; } = Math.Max(context.MaxParallelExecutionCount ?? int.MaxValue, 1);

    /// <summary>Whether the walk must start no further resolver.</summary>
    public bool MustStop => IsAborted || HasLostLoop;

    /// <summary>The cheaper half of <see cref="MustStop"/>, which is enough until the walk next awaits.</summary>
    public bool IsAborted => request.IsAborted;

    // A failure that reaches a Done ends the loop. The walk then finds itself on the pool, perhaps before the request has been aborted.
    private bool HasLostLoop => PromiseScheduler.Current != request.Loop;

    /// <summary>Whether a node holds something that stands for its result, and so needs another step.</summary>
    public static bool IsUnfinished(ExecutionNode node) => node.Result is PromisedItem or IDataLoaderResult;

    public override Task ExecuteNodeTreeAsync(ExecutionContext context, ExecutionNode rootNode) => throw new NotSupportedException();

    public void ThrowIfMustStop()
    {
        if (MustStop)
        {
            throw new OperationCanceledException(context.CancellationToken);
        }
    }

    /// <summary>Takes a node one step on: runs its resolver, or waits for the result that it holds.</summary>
    public Promise? Advance(ExecutionNode node)
    {
        // An AsyncLocal or a SynchronizationContext that a resolver sets must not reach the next resolver.
        // An async method would restore both, at several times the cost.
        var asyncLocals = System.Threading.ExecutionContext.Capture();
        var synchronizationContext = SynchronizationContext.Current;
        try
        {
            return node.Result switch
            {
                null => Resolve(node),
                PromisedItem item => TakeLater(node, item.Promise),
                var deferred => TakeLater(node, Ask(node, (IDataLoaderResult)deferred)),
            };
        }
        catch (Exception error)
        {
            return Fail(node, error);
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(synchronizationContext);
            if (asyncLocals is not null)
            {
                System.Threading.ExecutionContext.Restore(asyncLocals);
            }
        }
    }

    protected override void SetNodeError(ExecutionContext context, ExecutionNode node, ExecutionError error) =>
        base.SetNodeError(context, node, mask.ForOneField(error));

    // The commonest results, which are spared the slower tests for promises and loaders.
    private static bool IsPlain(object? value) => value is null or string or int or bool or long or double;

    private static bool IsWaitable(object? value) => !IsPlain(value) && Promise.IsThenable(value);

    // True of a resolver that only reads a member of its source. Any other may have kept its context for a later handler.
    private static bool LetsGoOfContext(IFieldResolver resolver) => resolver is IRequiresResolveFieldContextAccessor { RequiresResolveFieldContextAccessor: false };

    private Promise? Resolve(ExecutionNode node)
    {
        var resolver = SelectResolver(node, context);
        if (resolver is PromiseResolver own)
        {
            // With no middleware round it, nothing needs the task that it would make.
            var returned = own.Call(node, context);
            return IsWaitable(returned) ? TakeLater(node, Promise.Cast(returned)) : Take(node, returned);
        }

        var fieldContext = _spareContext?.MoveTo(node) ?? new(node, context);
        _spareContext = null;
        var pending = resolver.ResolveAsync(fieldContext);
        if (!pending.IsCompletedSuccessfully)
        {
            return TakeLater(node, Promise.Resolve(pending));
        }

        var result = pending.Result;
        if (IsWaitable(result))
        {
            return TakeLater(node, Promise.Cast(result));
        }

        _spareContext = LetsGoOfContext(resolver) ? fieldContext : null;
        return Take(node, result);
    }

    /// <summary>Asks a result of GraphQL.NET's own loaders for its value, which sends its batch.</summary>
    private async Promise<object?> Ask(ExecutionNode node, IDataLoaderResult deferred)
    {
        var accessor = (context.Schema as Schema)?.ResolveFieldContextAccessor;
        accessor?.Context = new FieldContext(node, context);
        try
        {
            return request.Settings.SerialBatches
                ? await request.ActiveOwner.StartInLine(() => deferred.GetResultAsync(context.CancellationToken).ToPromise())
                : await deferred.GetResultAsync(context.CancellationToken);
        }
        finally
        {
            accessor?.Context = null;
        }
    }

    private async Promise TakeLater(ExecutionNode node, Promise<object?> promise)
    {
        Promise? rest = null;
        try
        {
            var result = await promise;
            if (MustStop)
            {
                Discard(result, node.GraphType!);
            }
            else
            {
                rest = Take(node, result);
            }
        }
        catch (Exception error)
        {
            rest = Fail(node, error);
        }

        if (rest is not null)
        {
            await rest;
        }
    }

    private async Promise Fail(ExecutionNode node, Exception error)
    {
        node.Result = null;

        // Work that stopped, or was refused, because the request is aborted has not failed.
        if (error is OperationCanceledException && request.IsAborted)
        {
            return;
        }

        try
        {
            if (error is ExecutionError meantForClient)
            {
                SetNodeError(context, node, meantForClient);
                return;
            }

            // True under ThrowOnUnhandledException. Otherwise this calls the application's handler and sets the node's error.
            var failsRequest = await ProcessNodeUnhandledExceptionAsync(context, node, error);
            if (failsRequest)
            {
                request.Abort(error);
            }
        }
        catch (Exception handlerError)
        {
            request.Abort(handlerError);
        }
    }
}
