using GraphQL;
using GraphQL.Builders;
using GraphQL.Types;

namespace Promises.Relay;

/// <summary>Mutations in Relay's form: one <c>input</c> argument, and a payload.</summary>
public static class MutationFieldExtensions
{
    internal const string Input = "input";

    /// <summary>The key in the metadata of a field that writes.</summary>
    internal const string Mark = "Promises.Relay.Mutation";

    /// <summary>
    /// Adds <c>name(input: Input!): Payload</c>. It starts once all before it in the request has finished, payloads included, and has new loaders.
    /// </summary>
    /// <typeparam name="TPayloadType">A <see cref="MutationPayloadType{TPayload}"/>, or a union of them.</typeparam>
    /// <typeparam name="TInputType">The graph type of the input.</typeparam>
    /// <typeparam name="TInput">The .NET type of the input.</typeparam>
    /// <param name="mutation">The mutation type, or a type below it that groups mutations.</param>
    /// <param name="name">The name of the field.</param>
    /// <param name="mutate">Makes the change, and gives the payload.</param>
    /// <returns>The builder of the new field.</returns>
    /// <inheritdoc cref="ResolverExtensions.ResolvePromise{TSource, TReturn}(FieldBuilder{TSource, TReturn}, Func{IResolveFieldContext{TSource}, object})" path="/remarks"/>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="name"/> is empty, or the type has the field already.</exception>
    public static FieldBuilder<object?, object> MutationField<TPayloadType, TInputType, TInput>(
        this IObjectGraphType mutation, string name, Func<IResolveFieldContext, TInput, object?> mutate)
        where TPayloadType : IGraphType
        where TInputType : MutationInputType<TInput>
        where TInput : IMutationInput
    {
        ArgumentNullException.ThrowIfNull(mutation);
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(mutate);
        return RootFields.Add<TPayloadType>(mutation, name)
            .Argument<NonNullGraphType<TInputType>>(Input)
            .WithMetadata(Mark, true)
            .ResolvePromise(context => mutate(context, context.GetArgument<TInput>(Input)));
    }

    /// <inheritdoc cref="MutationField{TPayloadType, TInputType, TInput}(IObjectGraphType, string, Func{IResolveFieldContext, TInput, object})"/>
    public static FieldBuilder<object?, object> MutationField<TPayloadType, TInputType, TInput>(
        this IObjectGraphType mutation, string name, Func<IResolveFieldContext, TInput, Promise<object?>?> mutate)
        where TPayloadType : IGraphType
        where TInputType : MutationInputType<TInput>
        where TInput : IMutationInput =>
        mutation.MutationField<TPayloadType, TInputType, TInput>(name, (Func<IResolveFieldContext, TInput, object?>)mutate);
}
