using GraphQL.DataLoader;
using GraphQL.Execution;
using Promises.Combinators;
using DataLoader = Promises.Combinators.DataLoader;

namespace Promises.Relay;

/// <summary>Runs the resolvers of a mutation one at a time, in the order of the document, as GraphQL.NET does.</summary>
/// <remarks>
/// <para>
/// A write is a top-level field, or a <c>MutationField</c> at any depth. It runs alone: everything before it has stopped when it
/// starts, and the walk goes on only when the write, its payload and the work that they left behind have stopped.
/// </para>
/// <para>
/// Any other field that waits for a load is set aside, so that the fields after it can join its batch. In a list, or in the payload
/// of a <c>MutationField</c>, promises overlap as in a query. One instance walks the root, and another the payload of each write.
/// </para>
/// </remarks>
internal sealed class MutationWalk(NodeRunner runner, RequestState request)
{
    // The nodes to visit, with the next on top.
    private readonly Stack<ExecutionNode> _ready = [];

    // A node with no step holds a result of GraphQL.NET's own loaders, and has not been asked for its value yet.
    private readonly List<(ExecutionNode Node, Promise? Step)> _setAside = [];
    private bool _hasStepSetAside;

    /// <summary>Walks everything below a node. Even if the request is aborted, it ends only after the steps that it started.</summary>
    public async Promise Run(ExecutionNode parent)
    {
        PushNext(parent);
        while (_ready.Count > 0 || _setAside.Count > 0)
        {
            if (runner.MustStop || MustFinishThoseSetAside())
            {
                await FinishThoseSetAside();
            }
            else if (IsWrite(_ready.Peek()))
            {
                await Write(_ready.Pop());
            }
            else
            {
                await Visit(_ready.Pop());
            }
        }
    }

    private static bool IsWrite(ExecutionNode node)
    {
        var isUnresolvedField = node is { Result: null, IndexInParentNode: null };
        return isUnresolvedField && (node.Parent is RootExecutionNode || IsMutationField(node));
    }

    private static bool IsMutationField(ExecutionNode node) => node.FieldDefinition.HasMetadata(MutationFieldExtensions.Mark);

    private static bool IsInListOrPayload(ExecutionNode field)
    {
        for (var node = field.Parent; node is not RootExecutionNode; node = node.Parent)
        {
            if (node is ArrayExecutionNode || IsMutationField(node))
            {
                return true;
            }
        }

        return false;
    }

    private bool MustFinishThoseSetAside() =>
        _setAside.Count > 0 && (_ready.Count == 0 || IsWrite(_ready.Peek()) || _setAside.Count >= runner.MostAtOnce);

    // To wait for a field lets the loop go idle, which would send a batch for each row of a list. Where no promise is
    // involved there is no such batch, and the order stays that of GraphQL.NET.
    private bool MayOverlap(ExecutionNode field)
    {
        var involvesPromises = _hasStepSetAside || field.FieldDefinition.HasMetadata(PromiseResolver.Mark);
        return involvesPromises && IsInListOrPayload(field);
    }

    private async ValueTask Visit(ExecutionNode node)
    {
        if (node.Result is IDataLoaderResult)
        {
            _setAside.Add((node, null));
            return;
        }

        var isPromisedItem = node.Result is PromisedItem;
        var step = isPromisedItem || MayOverlap(node) ? runner.Advance(node) : await RunUntilItLoads(node);
        if (isPromisedItem || step?.State == PromiseState.Pending)
        {
            _setAside.Add((node, step));
            _hasStepSetAside = true;
            return;
        }

        // An abort may have cost this node its value. Throw, or the walk could end as if the reply were complete.
        if (runner.MustStop)
        {
            await FinishThoseSetAside();
        }

        PushNext(node);
    }

    /// <summary>Gives the node's step, once that is over or has made a load. It returns a value task, as a promise of a promise would not settle until the step had.</summary>
    private async ValueTask<Promise?> RunUntilItLoads(ExecutionNode node)
    {
        var firstLoad = new FirstLoadSignal(request.ActiveOwner.Gate);
        DataLoader.Gate = firstLoad;
        var step = runner.Advance(node);
        if (step is { State: PromiseState.Pending } && firstLoad.Made.State == PromiseState.Pending)
        {
            await Promise.Race(step, firstLoad.Made);
        }

        return step;
    }

    /// <summary>Waits for the nodes that were set aside. Then it throws if the request is aborted, and otherwise goes on below them.</summary>
    private async Promise FinishThoseSetAside()
    {
        foreach (var (node, step) in _setAside)
        {
            if (step is not null)
            {
                await step;
            }
            else if (node.Result is IDataLoaderResult && !runner.MustStop)
            {
                await Promise.Resolve(runner.Advance(node));
            }
        }

        runner.ThrowIfMustStop();
        for (var i = _setAside.Count - 1; i >= 0; i--)
        {
            PushNext(_setAside[i].Node);
        }

        _setAside.Clear();
        _hasStepSetAside = false;
    }

    private async Promise Write(ExecutionNode node)
    {
        var enclosing = request.ActiveOwner;
        await WriteBoundary.WaitBefore(enclosing);

        // A new owner has new loaders, so the write reads nothing that was cached before it.
        var owner = new WorkOwner(request, enclosing);
        owner.MakeCurrent();
        request.ActiveOwner = owner;
        try
        {
            do
            {
                runner.ThrowIfMustStop();
                await Promise.Resolve(runner.Advance(node));
            }
            while (NodeRunner.IsUnfinished(node));

            runner.ThrowIfMustStop();

            // What was loaded before or during the write may be stale after it.
            owner.Loaders.Forget();
            enclosing.Loaders.Forget();
            await new MutationWalk(runner, request).Run(node);
        }
        finally
        {
            await WriteBoundary.WaitAfter(owner);
            request.ActiveOwner = enclosing;
        }
    }

    /// <summary>Pushes what follows from a node that has been resolved: the node again if it is unfinished, and otherwise what lies below it.</summary>
    private void PushNext(ExecutionNode node)
    {
        if (NodeRunner.IsUnfinished(node))
        {
            _ready.Push(node);
        }
        else if (node is ArrayExecutionNode list)
        {
            list.ApplyToChildren(static (item, walk) => walk.PushNext(item), this, reverse: true);
        }
        else if (node is ObjectExecutionNode parent)
        {
            parent.ApplyToChildren(static (field, ready) => ready.Push(field), _ready, reverse: true);
        }
    }

    /// <summary>The gate of one field, which notices that field's first load.</summary>
    private sealed class FirstLoadSignal(IBatchGate gate) : IBatchGate
    {
        private readonly Deferred _made = Promise.WithResolvers();

        public Promise Made => _made.Promise;

        public Promise Run(Func<Promise> work) => gate.Run(work);

        public Promise<T> OnLoad<T>(Promise<T> load)
        {
            _made.Resolve();
            return gate.OnLoad(load);
        }
    }
}
