using GraphQL.DataLoader;
using GraphQL.Execution;
using Promises.Combinators;
using DataLoader = Promises.Combinators.DataLoader;

namespace Promises.Relay;

/// <summary>Runs the resolvers of a mutation one at a time, in the order of the document, as GraphQL.NET does.</summary>
/// <remarks>
/// A field that waits for a load is set aside, so that the fields after it can join its batch. A write, which is a top-level
/// field or a <c>MutationField</c> at any depth, never is: all before it has finished when it starts, and its payload
/// has when the walk goes on. In a list or in the payload of a <c>MutationField</c>, promises overlap as in a query.
/// </remarks>
internal sealed class MutationWalk(NodeRunner runner, RequestState request)
{
    public async Promise Run(ExecutionNode parent)
    {
        var ready = new Stack<ExecutionNode>();
        var aside = new List<(ExecutionNode Node, Promise? Step)>();
        var isUnderWay = false;
        if (parent is RootExecutionNode root)
        {
            root.ApplyToChildren(static (field, ready) => ready.Push(field), ready, reverse: true);
        }
        else
        {
            PushNext(parent, ready);
        }

        while (ready.Count > 0 || aside.Count > 0)
        {
            if (aside.Count > 0 && (!ready.TryPeek(out var next) || IsWrite(next) || aside.Count >= runner.MostAtOnce || runner.EndsRequest))
            {
                await Finish(aside, ready);
                isUnderWay = false;
                continue;
            }

            runner.ThrowIfEnded();
            var node = ready.Pop();
            if (IsWrite(node))
            {
                await Write(node);
            }
            else if (NodeRunner.IsUnfinished(node))
            {
                aside.Add((node, node.Result is IDataLoaderResult ? null : runner.Advance(node)));
                isUnderWay |= aside[^1].Step is not null;
            }
            else if ((MayOverlap(node, isUnderWay) ? runner.Advance(node) : await RunUntilItLoads(node)) is { State: PromiseState.Pending } step)
            {
                aside.Add((node, step));
                isUnderWay = true;
            }
            else
            {
                PushNext(node, ready);
            }
        }

        runner.ThrowIfEnded();
    }

    private static bool IsWrite(ExecutionNode node) => node is { Result: null, IndexInParentNode: null }
        && (node.Parent is RootExecutionNode || node.FieldDefinition.HasMetadata(MutationFieldExtensions.Mark));

    // To wait for a field lets the loop go idle, which would send a batch for each row of a list. Where no promise is
    // involved there is no such batch, and the order stays that of GraphQL.NET.
    private static bool MayOverlap(ExecutionNode field, bool isUnderWay) =>
        (isUnderWay || field.FieldDefinition.HasMetadata(PromiseResolver.Mark)) && IsInListOrPayload(field.Parent);

    private static bool IsInListOrPayload(ExecutionNode node) => node is not RootExecutionNode
        && (node is ArrayExecutionNode || node.FieldDefinition.HasMetadata(MutationFieldExtensions.Mark) || IsInListOrPayload(node.Parent));

    private static void PushNext(ExecutionNode node, Stack<ExecutionNode> ready)
    {
        if (NodeRunner.IsUnfinished(node))
        {
            ready.Push(node);
        }
        else if (node is ArrayExecutionNode list)
        {
            list.ApplyToChildren(PushNext, ready, reverse: true);
        }
        else
        {
            (node as ObjectExecutionNode)?.ApplyToChildren(static (field, ready) => ready.Push(field), ready, reverse: true);
        }
    }

    // What was loaded before a write may be stale after it, so the write and its payload each have new loaders.
    private async Promise Write(ExecutionNode node)
    {
        request.ForgetLoaders();
        do
        {
            await Promise.Resolve(runner.Advance(node));
            runner.ThrowIfEnded();
        }
        while (NodeRunner.IsUnfinished(node));

        request.ForgetLoaders();
        await Run(node);
    }

    /// <summary>Gives the node's step, once that is over or has made a load. It is a value task because a promise would wait for the step.</summary>
    private async ValueTask<Promise?> RunUntilItLoads(ExecutionNode node)
    {
        var watch = new LoadWatch(request.Gate);
        DataLoader.Gate = watch;
        var step = runner.Advance(node);
        if (step is { State: PromiseState.Pending } && watch.Loaded.State == PromiseState.Pending)
        {
            await Promise.Race(step, watch.Loaded);
        }

        return step;
    }

    private async Promise Finish(List<(ExecutionNode Node, Promise? Step)> aside, Stack<ExecutionNode> ready)
    {
        // Those with no step hold a result of GraphQL.NET's own loaders, and are asked for it one at a time.
        foreach (var (node, step) in aside)
        {
            await Promise.Resolve(step ?? (runner.EndsRequest || node.Result is not IDataLoaderResult ? null : runner.Advance(node)));
        }

        runner.ThrowIfEnded();
        for (var i = aside.Count - 1; i >= 0; i--)
        {
            PushNext(aside[i].Node, ready);
        }

        aside.Clear();
    }

    /// <summary>Notices the first load of one field.</summary>
    private sealed class LoadWatch(IBatchGate? gate) : IBatchGate
    {
        private readonly Deferred _loaded = Promise.WithResolvers();

        public Promise Loaded => _loaded.Promise;

        public Promise Run(Func<Promise> work) => gate is null ? Promise.Try(work) : gate.Run(work);

        public Promise<T> OnLoad<T>(Promise<T> load)
        {
            _loaded.Resolve();
            return load;
        }
    }
}
