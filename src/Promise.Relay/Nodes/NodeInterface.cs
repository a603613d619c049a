using System.Collections;
using System.Collections.Concurrent;
using GraphQL;
using GraphQL.Execution;
using GraphQL.Types;

namespace Promises.Relay;

/// <summary>The <c>Node</c> interface: an object that a client can fetch again by its global id.</summary>
/// <remarks>
/// An object's graph type is one whose <c>IsTypeOf</c> accepts it, which <see cref="ObjectGraphType{TSourceType}"/> sets. Of several,
/// it is the one named in the id that was asked for, and otherwise the one for the most derived class. A <c>ResolveType</c> of your own overrides both.
/// </remarks>
public sealed class NodeInterface : InterfaceGraphType
{
    /// <summary>The key, in the metadata of a field that fetches nodes, of the name of the argument that has their ids.</summary>
    internal const string IdArgumentMark = "Promises.Relay.IdArgument";

    /// <summary>The key, in the metadata of an <c>id</c> field, of the type in its ids if that is not the name of the graph type.</summary>
    internal const string TypeNameMark = "Promises.Relay.TypeName";

    private readonly ConcurrentDictionary<Type, Type> _sources = [];

    /// <summary>Creates the interface, with its one field, <c>id</c>.</summary>
    public NodeInterface()
    {
        Name = "Node";
        Description = "An object that can be fetched by its global id.";
        Field<NonNullGraphType<IdGraphType>>("id").Description(IdDescription);
    }

    internal static string IdDescription => "The global id of the object.";

    /// <summary>The graph type for a node's value, given GraphQL.NET's choice, which is the first to accept it.</summary>
    internal IObjectGraphType Choose(ExecutionNode node, IObjectGraphType first, IExecutionContext context)
    {
        // GraphQL.NET fills in a ResolveType where the application has set none.
        if (ResolveType is { } resolve && resolve.Method.Module != typeof(ISchema).Module)
        {
            return first;
        }

        var best = first;
        string? asked = null;
        foreach (var type in PossibleTypes)
        {
            if (type != first && type.IsTypeOf?.Invoke(node.Result!) == true)
            {
                asked ??= AskedType(node, context);
                var (isAsked, bestIsAsked) = (TypeInIds(type) == asked, TypeInIds(best) == asked);
                best = (isAsked == bestIsAsked ? IsNarrower(type, best) : isAsked) ? type : best;
            }
        }

        return best;
    }

    private static string TypeInIds(IObjectGraphType type) => type.GetField("id")?.GetMetadata<string?>(TypeNameMark) ?? type.Name;

    private static string? AskedType(ExecutionNode node, IExecutionContext context)
    {
        var ids = node.FieldDefinition.GetMetadata<string?>(IdArgumentMark) is { } argument
            ? context.GetArguments(node.FieldDefinition, node.Field)![argument].Value
            : null;
        var text = node.IndexInParentNode is { } index && ids is IList list && index < list.Count ? list[index] : ids;
        return GlobalId.TryParse(text as string, out var id) ? id.Type : null;
    }

    private static Type FindSource(Type? graphType) => graphType switch
    {
        null => typeof(object),
        { IsGenericType: true } when graphType.GetGenericTypeDefinition() == typeof(ObjectGraphType<>) => graphType.GenericTypeArguments[0],
        _ => FindSource(graphType.BaseType),
    };

    // A graph type of no particular class has an IsTypeOf of its author's, which says more than a class does.
    private bool IsNarrower(IObjectGraphType type, IObjectGraphType other)
    {
        var (source, otherSource) = (_sources.GetOrAdd(type.GetType(), FindSource), _sources.GetOrAdd(other.GetType(), FindSource));
        return otherSource != typeof(object) && source != otherSource && otherSource.IsAssignableFrom(source);
    }
}
