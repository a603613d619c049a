using GraphQL;
using GraphQL.DataLoader;
using GraphQL.Execution;
using ExecutionContext = GraphQL.Execution.ExecutionContext;

namespace Promises.Relay;

/// <summary>Gives each request a loop, and takes single nodes of the reply from resolver to value. <see cref="TreeWalk"/> orders them.</summary>
/// <remarks>
/// GraphQL.NET's own strategies leave the loop at their first <c>await</c>, and its serial one starts a mutation before the
/// deferred result of the one before has come. Collecting fields, checking values and spreading nulls are still its work.
/// </remarks>
internal sealed class PromiseExecutionStrategy(Limits limits) : ExecutionStrategy
{
    public override Task ExecuteNodeTreeAsync(ExecutionContext context, ExecutionNode rootNode)
    {
        var request = RequestState.Begin(context, limits);
        var token = context.CancellationToken;
        var cancelled = Promise.WithResolvers();
        var finished = PromiseLoop.RunAsync(async Promise () =>
        {
            // Through the loop, so that the request's services are not disposed under a job that is running.
            var loop = SynchronizationContext.Current!;
            using var registration = token.Register(() => loop.Post(_ => cancelled.Reject(new OperationCanceledException(token)), null));
            await new TreeWalk(this, context, request).Run(rootNode);
        });
        return Promise.Race(finished, cancelled.Promise).AsTask();
    }

    /// <summary>
    /// Takes a node one step on: runs its resolver, or waits for the result that it holds. A failure becomes the node's error;
    /// the promise is rejected only by what ends the request.
    /// </summary>
    public async Promise Advance(ExecutionContext context, ExecutionNode node)
    {
        try
        {
            if (node.Result is IDataLoaderResult)
            {
                await CompleteDataLoaderNodeAsync(context, node);
                return;
            }

            // A context of its own, where GraphQL.NET would lend one from a pool while handlers may still hold it.
            var result = node.Result is Promised promised
                ? promised.Promise
                : await SelectResolver(node, context).ResolveAsync(new ReadonlyResolveFieldContext(node, context));
            node.Result = Promise.IsThenable(result) ? await Promise.Cast(result) : result;
            context.CancellationToken.ThrowIfCancellationRequested();
            if (node.Result is not IDataLoaderResult)
            {
                await CompleteNodeAsync(context, node);
            }
        }
        catch (OperationCanceledException) when (context.CancellationToken.IsCancellationRequested)
        {
            throw;
        }
        catch (ExecutionError error)
        {
            SetNodeError(context, node, error);
        }
        catch (Exception error)
        {
            if (await ProcessNodeUnhandledExceptionAsync(context, node, error))
            {
                throw;
            }
        }
    }

    // The items of a list, and the results of GraphQL.NET's own loaders, come here with no resolver.
    protected override Task CompleteNodeAsync(ExecutionContext context, ExecutionNode node)
    {
        if (!Promise.IsThenable(node.Result))
        {
            return base.CompleteNodeAsync(context, node);
        }

        node.Result = new Promised(node.Result);
        return Task.CompletedTask;
    }

    protected override void SetNodeError(ExecutionContext context, ExecutionNode node, ExecutionError error) =>
        base.SetNodeError(context, node, ClientErrors.ForOneField(error));
}
