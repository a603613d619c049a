using GraphQL;
using GraphQL.Builders;
using GraphQL.Types;
using GraphQL.Types.Relay;
using GraphQL.Types.Relay.DataObjects;
using static Promises.Relay.ConnectionField;

namespace Promises.Relay;

/// <summary>Makes a connection of a field whose type is a <see cref="ConnectionType{TNodeType}"/>, or derives from one.</summary>
public static class ConnectionFieldExtensions
{
    /// <summary>Declares the paging arguments. Needed only to page one way, or on the field of an interface, which has no resolver.</summary>
    /// <returns>The same builder.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="builder"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="direction"/> is not a defined value.</exception>
    /// <exception cref="InvalidOperationException">The field has paging arguments already, as it does after <c>ResolveConnection</c>.</exception>
    public static FieldBuilder<TSource, TReturn> ConnectionArguments<TSource, TReturn>(
        this FieldBuilder<TSource, TReturn> builder, PagingDirection direction = PagingDirection.Both)
    {
        ArgumentNullException.ThrowIfNull(builder);
        if (!Enum.IsDefined(direction))
        {
            throw new ArgumentOutOfRangeException(nameof(direction), direction, "The direction must be Both, Forward or Backward.");
        }

        if (HasPagingArguments(builder.FieldType))
        {
            throw new InvalidOperationException(
                $"The field \"{builder.FieldType.Name}\" has paging arguments already. Call ConnectionArguments once, before ResolveConnection.");
        }

        if (direction != PagingDirection.Backward)
        {
            builder.Argument<IntGraphType>(First, "Keeps at most this many edges from the start.");
            builder.Argument<StringGraphType>(After, "Starts after the edge with this cursor.");
        }

        if (direction != PagingDirection.Forward)
        {
            builder.Argument<IntGraphType>(Last, "Keeps at most this many edges from the end.");
            builder.Argument<StringGraphType>(Before, "Ends before the edge with this cursor.");
        }

        return builder;
    }

    /// <summary>
    /// Sets the resolver of a connection, and declares the four paging arguments unless the field has <c>first</c> or <c>last</c>.
    /// A size that is negative or past the limit is an error, and the resolver is not called. With no size, the resolver is given
    /// <see cref="RelayOptions.DefaultPageSize"/>, and a page past the limit is an error.
    /// </summary>
    /// <param name="builder">The field.</param>
    /// <param name="resolve">Gives a <see cref="Connection{TNode, TEdge}"/> for the client's arguments, as <see cref="Connections"/> makes them.</param>
    /// <param name="maxPageSize">This field's limit, in place of <see cref="RelayOptions.MaxPageSize"/>.</param>
    /// <returns>The same builder.</returns>
    /// <inheritdoc cref="ResolverExtensions.ResolvePromise{TSource, TReturn}(FieldBuilder{TSource, TReturn}, Func{IResolveFieldContext{TSource}, object})" path="/remarks"/>
    /// <exception cref="ArgumentNullException"><paramref name="builder"/> or <paramref name="resolve"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="maxPageSize"/> is less than 1.</exception>
    public static FieldBuilder<TSource, TReturn> ResolveConnection<TSource, TReturn>(
        this FieldBuilder<TSource, TReturn> builder, Func<IResolveFieldContext<TSource>, ConnectionArgs, object?> resolve, int? maxPageSize = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(resolve);
        ArgumentOutOfRangeException.ThrowIfLessThan(maxPageSize ?? 1, 1, nameof(maxPageSize));
        if (!HasPagingArguments(builder.FieldType))
        {
            builder.ConnectionArguments();
        }

        var connection = new ConnectionField(builder.FieldType, maxPageSize);
        return builder.WithMetadata(Mark, connection).ResolvePromise(context => connection.Resolve(context, resolve));
    }

    /// <inheritdoc cref="ResolveConnection{TSource, TReturn}(FieldBuilder{TSource, TReturn}, Func{IResolveFieldContext{TSource}, ConnectionArgs, object}, int?)"/>
    public static FieldBuilder<TSource, TReturn> ResolveConnection<TSource, TReturn>(
        this FieldBuilder<TSource, TReturn> builder, Func<IResolveFieldContext<TSource>, ConnectionArgs, Promise<object?>?> resolve, int? maxPageSize = null) =>
        builder.ResolveConnection((Func<IResolveFieldContext<TSource>, ConnectionArgs, object?>)resolve, maxPageSize);

    private static bool HasPagingArguments(FieldType field) => (field.Arguments?.Find(First) ?? field.Arguments?.Find(Last)) is not null;
}
