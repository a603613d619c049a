using System.Runtime.CompilerServices;
using GraphQL.DataLoader;
using GraphQL.Execution;
using GraphQL.Types;
using GraphQLParser.AST;

namespace Promises.Relay;

// What follows a resolver: its value is checked, and the fields below it are made. NodeRunner.Lists.cs makes the items of a list.
internal sealed partial class NodeRunner
{
    // The objects of a list all ask for the same fields, which GraphQL.NET would collect again for each.
    private readonly Dictionary<Selection, (GraphQLField Field, FieldType Definition)[]> _fields = [];

    /// <summary>Gives a node its value. There is a step only if a list item failed, and the application's handler is still busy with that.</summary>
    private Promise? Take(ExecutionNode node, object? result)
    {
        node.Result = result;
        if (result is null)
        {
            // A custom scalar may have a value for null.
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

            // Only a list item can still be a promise here: what a resolver returns has been waited for.
            if (Promise.IsThenable(result))
            {
                node.Result = new PromisedItem(result);
                return null;
            }
        }

        switch (node)
        {
            case ValueExecutionNode leaf:
                node.Result = Serialize(leaf.GraphType, result);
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

    private static object? Serialize(ScalarGraphType type, object value)
    {
        var isIdAsText = value is GlobalId && type is (IdGraphType or StringGraphType);
        return type.Serialize(isIdAsText ? value.ToString() : value);
    }

    private void MakeFields(ObjectExecutionNode node)
    {
        var parent = node;
        var type = node.GetObjectGraphType(context.Schema)!;
        if (node.GraphType is NodeInterface nodeInterface)
        {
            var chosen = nodeInterface.Choose(node, type, context);
            if (chosen != type)
            {
                // A field finds its parent's type through the parent's node. The original node would give GraphQL.NET's choice again.
                type = chosen;
                parent = new(node.Parent, chosen, node.Field, node.FieldDefinition, node.IndexInParentNode) { Result = node.Result };
            }
        }

        var fields = FieldsOf(new Selection(node.SelectionSet!, type));
        var children = new ExecutionNode[fields.Length];
        for (var i = 0; i < children.Length; i++)
        {
            children[i] = BuildExecutionNode(parent, fields[i].Definition.ResolvedType!, fields[i].Field, fields[i].Definition);
        }

        node.SubFields = children;
    }

    private (GraphQLField Field, FieldType Definition)[] FieldsOf(Selection selection)
    {
        if (!_fields.TryGetValue(selection, out var fields))
        {
            fields = [.. CollectFieldsFrom(context, selection.Type, selection.Set, null).Values];
            _fields.Add(selection, fields);
        }

        return fields;
    }

    // Compared by identity, which is faster than the hash that a graph type makes of its name.
    private readonly record struct Selection(GraphQLSelectionSet Set, IObjectGraphType Type)
    {
        public bool Equals(Selection other) => ReferenceEquals(Set, other.Set) && ReferenceEquals(Type, other.Type);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Set) ^ RuntimeHelpers.GetHashCode(Type);
    }
}
