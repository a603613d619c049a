using GraphQL.Types;

namespace Promises.Relay;

/// <summary>The <c>Node</c> interface: an object that a client can fetch again by its global id.</summary>
/// <remarks>An object's graph type is the one whose <c>IsTypeOf</c> accepts it, which <see cref="ObjectGraphType{TSourceType}"/> sets.</remarks>
public sealed class NodeInterface : InterfaceGraphType
{
    /// <summary>Creates the interface, with its one field, <c>id</c>.</summary>
    public NodeInterface()
    {
        Name = "Node";
        Description = "An object that can be fetched by its global id.";
        Field<NonNullGraphType<IdGraphType>>("id").Description(IdDescription);
    }

    internal static string IdDescription => "The global id of the object.";
}
