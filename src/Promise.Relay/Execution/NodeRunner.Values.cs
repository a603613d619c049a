using System.Collections;
using System.Runtime.CompilerServices;
using GraphQL.DataLoader;
using GraphQL.Execution;
using GraphQL.Types;
using GraphQLParser.AST;

namespace Promises.Relay;

// What follows a resolver: its value is checked, and the nodes below it are made.
internal sealed partial class NodeRunner
{
    // The objects of a list all ask for the same fields, which GraphQL.NET would collect again for each.
    private readonly Dictionary<Selection, (GraphQLField Field, FieldType Definition)[]> _fields = [];

    private Promise? Take(ExecutionNode node, object? result)
    {
        node.Result = result;
        if (result is null)
        {
            node.Result = (node as ValueExecutionNode)?.GraphType.Serialize(null);
            ValidateNodeResult(context, node);
            return null;
        }

        if (!IsPlain(result))
        {
            if (result is IDataLoaderResult)
            {
                return null;
            }

            // The items of a list come here with no resolver.
            if (Promise.IsThenable(result))
            {
                node.Result = new Promised(result);
                return null;
            }
        }

        switch (node)
        {
            case ValueExecutionNode leaf:
                node.Result = leaf.GraphType.Serialize(result is GlobalId id && leaf.GraphType is IdGraphType or StringGraphType ? id.ToString() : result);
                if (node.Result is null)
                {
                    ValidateNodeResult(context, node);
                }

                return null;
            case ObjectExecutionNode parent:
                ValidateNodeResult(context, node);
                MakeFields(parent);
                return null;
            default:
                return MakeItems((ArrayExecutionNode)node);
        }
    }

    private void MakeFields(ObjectExecutionNode node)
    {
        var parent = node;
        var type = node.GetObjectGraphType(context.Schema)!;
        if (node.GraphType is NodeInterface nodes && nodes.Choose(node, type, context) is var chosen && chosen != type)
        {
            // Fields find their parent's type through its node, which would give GraphQL.NET's choice again.
            parent = new(node.Parent, type = chosen, node.Field, node.FieldDefinition, node.IndexInParentNode) { Result = node.Result };
        }

        var selection = new Selection(node.SelectionSet!, type);
        if (!_fields.TryGetValue(selection, out var fields))
        {
            _fields[selection] = fields = [.. CollectFieldsFrom(context, type, selection.Set, null).Values];
        }

        var children = new ExecutionNode[fields.Length];
        for (var i = 0; i < children.Length; i++)
        {
            children[i] = BuildExecutionNode(parent, fields[i].Definition.ResolvedType!, fields[i].Field, fields[i].Definition);
        }

        node.SubFields = children;
    }

    private Promise? MakeItems(ArrayExecutionNode node)
    {
        var declared = ((ListGraphType)node.GraphType).ResolvedType!;
        var type = (declared as NonNullGraphType)?.ResolvedType ?? declared;
        var values = node.Result as IEnumerable
            ?? throw new InvalidOperationException($"The value of a list field must be an IEnumerable, but is a {node.Result!.GetType()}.");
        if (type is ScalarGraphType scalar && HoldsOnlyValues(values) && scalar.CanSerializeList(values, allowNulls: type == declared))
        {
            node.SerializedResult = scalar.SerializeList(values);
            return null;
        }

        var items = new List<ExecutionNode>((values as ICollection)?.Count ?? 0);
        List<Promise>? failures = null;
        try
        {
            if (values is IList list)
            {
                for (var i = 0; i < list.Count; i++)
                {
                    Add(list[i]);
                }
            }
            else
            {
                foreach (var value in values)
                {
                    Add(value);
                }
            }

            // The loop may go idle first, and would report as unhandled a rejection that is to become an item's error.
            items.ForEach(static item => (item.Result as Promised)?.Promise.MarkHandled());
            node.Items = items;
        }
        catch (Exception error)
        {
            (failures ??= []).Add(Fail(node, error));
        }

        return failures is null || failures.TrueForAll(static step => step.State != PromiseState.Pending) ? null : Promise.All(failures);

        void Add(object? value)
        {
            var item = BuildExecutionNode(node, type, node.Field, node.FieldDefinition, items.Count);
            items.Add(item);
            Promise? failure;
            try
            {
                failure = Take(item, value);
            }
            catch (Exception error)
            {
                failure = Fail(item, error);
            }

            if (failure is not null)
            {
                (failures ??= []).Add(failure);
            }
        }
    }

    // A scalar may take a list whole, and would then write out a promise as it is. A lazy list is not read twice to find out.
    private static bool HoldsOnlyValues(IEnumerable values) =>
        values is IEnumerable<string> or IEnumerable<int> or IEnumerable<long> or IEnumerable<double> or IEnumerable<bool> or IEnumerable<Guid>
        || (values is ICollection && !values.Cast<object?>().Any(static value => value is IDataLoaderResult or GlobalId || IsWaitable(value)));

    // By identity: a graph type would hash its name.
    private readonly record struct Selection(GraphQLSelectionSet Set, IObjectGraphType Type)
    {
        public bool Equals(Selection other) => ReferenceEquals(Set, other.Set) && ReferenceEquals(Type, other.Type);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Set) ^ RuntimeHelpers.GetHashCode(Type);
    }
}
