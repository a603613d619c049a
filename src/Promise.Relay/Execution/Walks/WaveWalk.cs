using GraphQL.DataLoader;
using GraphQL.Execution;

namespace Promises.Relay;

/// <summary>Runs the resolvers of a query or of a subscription's event, in an order that lets their loads batch.</summary>
/// <remarks>
/// The walk goes in waves. A wave starts every node whose parent has a value, goes on down through those that finish at
/// once, and then waits for the rest together. Were each node's children started as it finished, parents that finish at
/// different moments would split the next level into many batches.
/// </remarks>
internal sealed class WaveWalk
{
    // A walk that has finished, kept for the next request. New collections would be a tenth of all that a wide request allocates.
    private static WaveWalk? s_spare;

    private readonly Queue<ExecutionNode> _ready = [];
    private readonly List<(ExecutionNode Node, Promise Step)> _wave = [];

    // Nodes that hold a result of GraphQL.NET's own loaders. Asking for one sends its batch, so they wait until nothing else can run.
    private readonly List<ExecutionNode> _deferred = [];

    /// <summary>Walks everything below the root. Even if the request is aborted, it ends only after the steps that it started.</summary>
    public static Promise Run(NodeRunner runner, ExecutionNode root)
    {
        var walk = Interlocked.Exchange(ref s_spare, null) ?? new();
        return walk.Walk(runner, root);
    }

    private async Promise Walk(NodeRunner runner, ExecutionNode root)
    {
        if (root is RootExecutionNode fields)
        {
            QueueFields(fields);
        }
        else
        {
            // The event of a subscription, which starts at its one field.
            _ready.Enqueue(root);
        }

        while (_ready.Count > 0 || _deferred.Count > 0)
        {
            StartWave(runner);

            // All of them, even if the request is aborted: its services must not be disposed under a resolver.
            foreach (var (_, step) in _wave)
            {
                await step;
            }

            runner.ThrowIfMustStop();
            foreach (var (node, _) in _wave)
            {
                QueueNext(node);
            }

            _wave.Clear();
        }

        Volatile.Write(ref s_spare, this);
    }

    private void StartWave(NodeRunner runner)
    {
        if (_ready.Count == 0)
        {
            _deferred.ForEach(_ready.Enqueue);
            _deferred.Clear();
        }

        while (_ready.Count > 0 && _wave.Count < runner.MostAtOnce && !runner.IsAborted)
        {
            var node = _ready.Dequeue();
            var step = runner.Advance(node);
            if (step is { State: PromiseState.Pending })
            {
                _wave.Add((node, step));
            }
            else
            {
                QueueNext(node);
            }
        }
    }

    /// <summary>Queues what follows from a node whose step is over: the node again if it is unfinished, and otherwise what lies below it.</summary>
    private void QueueNext(ExecutionNode node)
    {
        switch (node)
        {
            case { Result: PromisedItem }:
                _ready.Enqueue(node);
                break;
            case { Result: IDataLoaderResult }:
                _deferred.Add(node);
                break;
            case ObjectExecutionNode parent:
                QueueFields(parent);
                break;
            case ArrayExecutionNode list:
                list.ApplyToChildren(static (item, walk) => walk.QueueNext(item), this);
                break;
        }
    }

    private void QueueFields(ObjectExecutionNode parent)
    {
        foreach (var field in parent.SubFields ?? [])
        {
            _ready.Enqueue(field);
        }
    }
}
