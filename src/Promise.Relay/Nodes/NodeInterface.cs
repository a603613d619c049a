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
        // A ResolveType of the application's has the last word. Where it has set none, GraphQL.NET fills in one of its own.
        if (ResolveType is { } resolve && resolve.Method.Module != typeof(ISchema).Module)
        {
            return first;
        }

        var best = first;
        string? askedType = null;
        foreach (var type in PossibleTypes)
        {
            var alsoAccepts = type != first && type.IsTypeOf?.Invoke(node.Result!) == true;
            if (!alsoAccepts)
            {
                continue;
            }

            askedType ??= AskedType(node, context);
            if (IsBetter(type, best, askedType))
            {
                best = type;
            }
        }

        return best;
    }

    private static string TypeInIds(IObjectGraphType type) => type.GetField("id")?.GetMetadata<string?>(TypeNameMark) ?? type.Name;

    /// <summary>The type in the id that this node was fetched by, or null if its field takes no ids.</summary>
    private static string? AskedType(ExecutionNode node, IExecutionContext context)
    {
        if (node.FieldDefinition.GetMetadata<string?>(IdArgumentMark) is not { } argumentName)
        {
            return null;
        }

        var argument = context.GetArguments(node.FieldDefinition, node.Field)![argumentName].Value;
        if (argument is IList ids && node.IndexInParentNode is { } index && index < ids.Count)
        {
            argument = ids[index];
        }

        return GlobalId.TryParse(argument as string, out var id) ? id.Type : null;
    }

    /// <summary>The <c>TSource</c> of a class that derives from <see cref="ObjectGraphType{TSourceType}"/>, and otherwise <see cref="object"/>.</summary>
    private static Type FindSource(Type? graphType) => graphType switch
    {
        null => typeof(object),
        { IsGenericType: true } when graphType.GetGenericTypeDefinition() == typeof(ObjectGraphType<>) => graphType.GenericTypeArguments[0],
        _ => FindSource(graphType.BaseType),
    };

    private bool IsBetter(IObjectGraphType type, IObjectGraphType other, string? askedType)
    {
        var isAsked = TypeInIds(type) == askedType;
        var otherIsAsked = TypeInIds(other) == askedType;
        return isAsked == otherIsAsked ? IsNarrower(type, other) : isAsked;
    }

    private bool IsNarrower(IObjectGraphType type, IObjectGraphType other)
    {
        var source = _sources.GetOrAdd(type.GetType(), FindSource);
        var otherSource = _sources.GetOrAdd(other.GetType(), FindSource);

        // A graph type for plain objects accepts this one only through an IsTypeOf that its author wrote. That outranks any class.
        if (otherSource == typeof(object))
        {
            return false;
        }

        return source != otherSource && otherSource.IsAssignableFrom(source);
    }
}
