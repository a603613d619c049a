using System.Collections;
using GraphQL.DataLoader;
using GraphQL.Execution;
using GraphQL.Types;

namespace Promises.Relay;

// The value of a list field: a node is made for each item, and each item succeeds or fails by itself.
internal sealed partial class NodeRunner
{
    // A scalar may serialize a list whole, and would then write out a promise as it is. A lazy list is not read twice to find out.
    private static bool HoldsOnlyValues(IEnumerable values)
    {
        if (values is IEnumerable<string> or IEnumerable<int> or IEnumerable<long> or IEnumerable<double> or IEnumerable<bool> or IEnumerable<Guid>)
        {
            return true;
        }

        return values is ICollection && !values.Cast<object?>().Any(static value => value is IDataLoaderResult or GlobalId || IsWaitable(value));
    }

    private static IGraphType WithoutNonNull(IGraphType type) => (type as NonNullGraphType)?.ResolvedType ?? type;

    private Promise? MakeItems(ArrayExecutionNode node)
    {
        var declaredType = ((ListGraphType)node.GraphType).ResolvedType!;
        var itemType = WithoutNonNull(declaredType);
        var values = node.Result as IEnumerable
            ?? throw new InvalidOperationException($"The value of a list field must be an IEnumerable, but is a {node.Result!.GetType()}.");
        if (itemType is ScalarGraphType scalar && HoldsOnlyValues(values) && scalar.CanSerializeList(values, allowNulls: itemType == declaredType))
        {
            node.SerializedResult = scalar.SerializeList(values);
            return null;
        }

        var items = new List<ExecutionNode>((values as ICollection)?.Count ?? 0);
        List<Promise>? failureSteps = null;
        try
        {
            // By index where possible, which saves an enumerator for each list.
            if (values is IList list)
            {
                for (var i = 0; i < list.Count; i++)
                {
                    AddItem(list[i]);
                }
            }
            else
            {
                foreach (var value in values)
                {
                    AddItem(value);
                }
            }

            ExpectPromisedItems(items);
            node.Items = items;
        }
        catch (Exception error)
        {
            // Reading the list failed, so the walk will never come to the items read so far.
            foreach (var item in items)
            {
                Discard((item.Result as PromisedItem)?.Promise, itemType);
            }

            KeepIfPending(Fail(node, error));
        }

        return failureSteps is null ? null : Promise.All(failureSteps);

        void AddItem(object? value)
        {
            var item = BuildExecutionNode(node, itemType, node.Field, node.FieldDefinition, items.Count);
            items.Add(item);
            try
            {
                KeepIfPending(Take(item, value));
            }
            catch (Exception error)
            {
                KeepIfPending(Fail(item, error));
            }
        }

        void KeepIfPending(Promise? step)
        {
            if (step is { State: PromiseState.Pending })
            {
                failureSteps ??= [];
                failureSteps.Add(step);
            }
        }
    }

    // The walk comes to these items later, or never if the request is aborted first.
    private void ExpectPromisedItems(List<ExecutionNode> items)
    {
        foreach (var item in items)
        {
            if (item.Result is PromisedItem promised)
            {
                // The loop may go idle first, and would report as unhandled a rejection that is to become the item's error.
                promised.Promise.MarkHandled();
                request.ActiveOwner.Expect(promised.Promise);
            }
        }
    }

    /// <summary>Drops a value that will not be in the reply. The promises in it stand for running work, so the owner still waits for those.</summary>
    private void Discard(object? value, IGraphType type)
    {
        if (IsWaitable(value))
        {
            request.ActiveOwner.Track(() => Promise.Cast(value));
        }
        else if (WithoutNonNull(type) is ListGraphType list && value is ICollection items)
        {
            // A lazy list is left unread: to read it would start more work.
            foreach (var item in items)
            {
                Discard(item, list.ResolvedType!);
            }
        }
    }
}
