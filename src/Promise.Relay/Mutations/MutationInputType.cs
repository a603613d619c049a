using GraphQL.Types;

namespace Promises.Relay;

/// <summary>The input type of a mutation. It has an optional <c>clientMutationId</c>; derive from it to add the other fields.</summary>
/// <typeparam name="TInput">The .NET type that the input is read into.</typeparam>
public abstract class MutationInputType<TInput> : InputObjectGraphType<TInput>
    where TInput : IMutationInput
{
    /// <summary>Adds the field <c>clientMutationId</c>.</summary>
    protected MutationInputType() => AddField(new()
    {
        Name = "clientMutationId",
        Type = typeof(StringGraphType),
        Description = "Any text; the payload gives it back.",
    });
}
