using System.Runtime.ExceptionServices;
using GraphQL;
using GraphQL.DataLoader;
using GraphQL.Execution;
using GraphQL.Resolvers;
using GraphQL.Types;
using ExecutionContext = GraphQL.Execution.ExecutionContext;

namespace Promises.Relay;

/// <summary>Takes single nodes of one request from resolver to value, on its loop.</summary>
/// <remarks>
/// A step is null if it is over already, and is never rejected: a failure becomes the node's error, or <see cref="EndsRequest"/>.
/// It is a strategy only to inherit GraphQL.NET's ways to collect fields, check values and report errors.
/// </remarks>
internal sealed partial class NodeRunner(ExecutionContext context, ErrorMask mask, PromiseLoop loop) : ExecutionStrategy
{
    private FieldContext? _spareContext;
    private ExceptionDispatchInfo? _fatal;

    public int MostAtOnce { get; } = Math.Max(context.MaxParallelExecutionCount ?? int.MaxValue, 1);

    /// <summary>Whether to start nothing more.</summary>
    public bool EndsRequest => _fatal is not null || context.CancellationToken.IsCancellationRequested;

    // A failure that reaches a Done ends the loop and the request, and leaves what was waiting to the pool.
    private bool IsAbandoned => context.CancellationToken.IsCancellationRequested || PromiseScheduler.Current != loop;

    /// <summary>Whether a node holds something that stands for its result, and so needs another step.</summary>
    public static bool IsUnfinished(ExecutionNode node) => node.Result is Promised or IDataLoaderResult;

    public override Task ExecuteNodeTreeAsync(ExecutionContext context, ExecutionNode rootNode) => throw new NotSupportedException();

    public void ThrowIfEnded()
    {
        _fatal?.Throw();
        if (IsAbandoned)
        {
            throw new OperationCanceledException(context.CancellationToken);
        }
    }

    /// <summary>Takes a node one step on: runs its resolver, or waits for the result that it holds.</summary>
    public Promise? Advance(ExecutionNode node)
    {
        // What a resolver sets must not reach the next. An async method would see to that, at several times the cost.
        var (locals, posts) = (System.Threading.ExecutionContext.Capture(), SynchronizationContext.Current);
        try
        {
            return node.Result switch
            {
                null => Resolve(node),
                Promised promised => TakeLater(node, promised.Promise),
                var deferred => TakeLater(node, Ask(node, (IDataLoaderResult)deferred)),
            };
        }
        catch (Exception error)
        {
            return Fail(node, error);
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(posts);
            if (locals is not null)
            {
                System.Threading.ExecutionContext.Restore(locals);
            }
        }
    }

    protected override void SetNodeError(ExecutionContext context, ExecutionNode node, ExecutionError error) =>
        base.SetNodeError(context, node, mask.ForOneField(error));

    private static bool IsPlain(object? value) => value is null or string or int or bool or long or double;

    private static bool IsWaitable(object? value) => !IsPlain(value) && Promise.IsThenable(value);

    // The next resolver gets the context of one that only read a member. Any other may have given it to a handler.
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

    private async Promise<object?> Ask(ExecutionNode node, IDataLoaderResult deferred)
    {
        var accessor = (context.Schema as Schema)?.ResolveFieldContextAccessor;
        accessor?.Context = new FieldContext(node, context);
        try
        {
            return RequestState.Find(context) is { Gate: not null } request
                ? await request.Turns.Run(() => deferred.GetResultAsync(context.CancellationToken).ToPromise())
                : await deferred.GetResultAsync(context.CancellationToken);
        }
        finally
        {
            accessor?.Context = null;
        }
    }

    private async Promise TakeLater(ExecutionNode node, Promise<object?> promise)
    {
        Promise? rest;
        try
        {
            var result = await promise;
            rest = IsAbandoned ? null : Take(node, result);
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
        try
        {
            if (error is ExecutionError shown)
            {
                SetNodeError(context, node, shown);
            }
            else if ((error is OperationCanceledException && context.CancellationToken.IsCancellationRequested)
                || await ProcessNodeUnhandledExceptionAsync(context, node, error))
            {
                _fatal ??= ExceptionDispatchInfo.Capture(error);
            }
        }
        catch (Exception ofHandler)
        {
            _fatal ??= ExceptionDispatchInfo.Capture(ofHandler);
        }
    }
}
