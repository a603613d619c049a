using GraphQL.DataLoader;
using GraphQL.Execution;
using GraphQLParser.AST;
using ExecutionContext = GraphQL.Execution.ExecutionContext;

namespace Promises.Relay;

/// <summary>Runs the resolvers of one request, on its loop, in an order that lets their loads batch.</summary>
/// <remarks>
/// The walk goes in waves. A wave starts every node whose parent has a value, goes on down through those that finish at
/// once, and then waits for the rest together. Were each node's children started as it finished, parents that finish at
/// different moments would split the next level into many batches.
/// </remarks>
internal sealed class TreeWalk(PromiseExecutionStrategy strategy, ExecutionContext context, RequestState request)
{
    private readonly PromiseScheduler _loop = PromiseScheduler.Current;
    private readonly int _mostAtOnce = Math.Max(context.MaxParallelExecutionCount ?? int.MaxValue, 1);
    private readonly Queue<ExecutionNode> _ready = [];

    // Nodes that hold a result of GraphQL.NET's own loaders. Asking for one sends its batch, so they wait until nothing else can run.
    private readonly List<ExecutionNode> _deferred = [];

    public async Promise Run(ExecutionNode root)
    {
        if (root is not RootExecutionNode { SubFields: { } fields })
        {
            // The event of a subscription, which starts at its one field.
            _ready.Enqueue(root);
        }
        else if (context.Operation.Operation == OperationType.Mutation)
        {
            foreach (var field in fields)
            {
                await RunMutation(field);
            }
        }
        else
        {
            QueueNext(root);
        }

        await RunWaves();
    }

    // What was loaded before a write may be stale after it, so the write and its payload each have new loaders.
    private async Promise RunMutation(ExecutionNode field)
    {
        request.ForgetLoaders();
        await Start(field);
        request.ForgetLoaders();
        QueueNext(field);
        await RunWaves();
    }

    private async Promise RunWaves()
    {
        while (_ready.Count > 0 || _deferred.Count > 0)
        {
            if (_ready.Count == 0)
            {
                _deferred.ForEach(_ready.Enqueue);
                _deferred.Clear();
            }

            var wave = StartWave();

            // All of them, even if one ends the request, so that no resolver outlives it.
            await Promise.AllSettled(wave.Select(started => started.Step));
            foreach (var (node, step) in wave)
            {
                await step;
                QueueNext(node);
            }
        }
    }

    private List<(ExecutionNode Node, Promise Step)> StartWave()
    {
        var wave = new List<(ExecutionNode, Promise)>();
        while (wave.Count < _mostAtOnce && _ready.TryDequeue(out var node))
        {
            var step = Start(node);
            if (step.State == PromiseState.Fulfilled)
            {
                QueueNext(node);
                continue;
            }

            wave.Add((node, step));
            if (step.State == PromiseState.Rejected)
            {
                break;
            }
        }

        return wave;
    }

    // A failure that reaches a Done ends the loop and the request, and leaves this walk to the pool.
    private Promise Start(ExecutionNode node) => context.CancellationToken.IsCancellationRequested || PromiseScheduler.Current != _loop
        ? Promise.Reject(new OperationCanceledException(context.CancellationToken))
        : strategy.Advance(context, node);

    private void QueueNext(ExecutionNode node)
    {
        switch (node)
        {
            case { Result: Promised }:
                _ready.Enqueue(node);
                break;
            case { Result: IDataLoaderResult }:
                _deferred.Add(node);
                break;
            case ArrayExecutionNode list:
                list.ApplyToChildren(static (item, walk) => walk.QueueNext(item), this);
                break;
            case ObjectExecutionNode parent:
                parent.ApplyToChildren(static (field, ready) => ready.Enqueue(field), _ready);
                break;
        }
    }
}
