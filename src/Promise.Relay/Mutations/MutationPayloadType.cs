using GraphQL;
using GraphQL.Types;

namespace Promises.Relay;

/// <summary>The payload type of a mutation. It echoes the input's <c>clientMutationId</c>; derive from it to add the other fields.</summary>
/// <typeparam name="TPayload">The .NET type that the mutation returns. It needs no member for the id, and is never written to.</typeparam>
public abstract class MutationPayloadType<TPayload> : ObjectGraphType<TPayload>
{
    /// <summary>Adds the field <c>clientMutationId</c>.</summary>
    protected MutationPayloadType() => Field<StringGraphType>("clientMutationId")
        .Description("The text that the input gave.")
        .Resolve(context => (context.Parent?.GetArgument<object?>(MutationFieldExtensions.Input) as IMutationInput)?.ClientMutationId);
}
