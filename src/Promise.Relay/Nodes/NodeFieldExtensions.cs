using GraphQL;
using GraphQL.Builders;
using GraphQL.Types;

namespace Promises.Relay;

/// <summary>The fields that identify objects and fetch them again.</summary>
public static class NodeFieldExtensions
{
    private static readonly IdGraphType s_idScalar = new();

    /// <summary>Adds <c>id: ID!</c>, the object's <see cref="GlobalId"/>.</summary>
    /// <param name="type">A type that implements <see cref="NodeInterface"/>.</param>
    /// <param name="getId">Gives the object's id among those of its type: a string, an integer or a <see cref="Guid"/>.</param>
    /// <param name="typeName">The type in the id; by default the name of the graph type. Set it to keep stored ids valid across a rename.</param>
    /// <returns>The builder of the new field.</returns>
    /// <inheritdoc cref="ResolverExtensions.ResolvePromise{TSource, TReturn}(FieldBuilder{TSource, TReturn}, Func{IResolveFieldContext{TSource}, object})" path="/remarks"/>
    /// <exception cref="ArgumentNullException"><paramref name="type"/> or <paramref name="getId"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="typeName"/> is empty or holds a colon, or the type has the field already.</exception>
    public static FieldBuilder<TSource, object> GlobalIdField<TSource>(
        this ObjectGraphType<TSource> type, Func<IResolveFieldContext<TSource>, object?> getId, string? typeName = null)
    {
        ArgumentNullException.ThrowIfNull(type);
        ArgumentNullException.ThrowIfNull(getId);
        if (typeName is not null)
        {
            GlobalId.CheckType(typeName, nameof(typeName));
        }

        return type.Field<NonNullGraphType<IdGraphType>>("id")
            .Description(NodeInterface.IdDescription)
            .WithMetadata(NodeInterface.TypeNameMark, typeName)
            .ResolvePromise(context => EncodeWhenKnown(getId(context)));

        object? EncodeWhenKnown(object? key) => Promise.IsThenable(key) ? Promise.Cast(key).Then(Encode) : Encode(key);

        object? Encode(object? key) => s_idScalar.Serialize(key) is string id ? new GlobalId(typeName ?? type.Name, id).ToString() : null;
    }

    /// <inheritdoc cref="GlobalIdField{TSource}(ObjectGraphType{TSource}, Func{IResolveFieldContext{TSource}, object}, string)"/>
    public static FieldBuilder<TSource, object> GlobalIdField<TSource>(
        this ObjectGraphType<TSource> type, Func<IResolveFieldContext<TSource>, Promise<object?>?> getId, string? typeName = null) =>
        type.GlobalIdField((Func<IResolveFieldContext<TSource>, object?>)getId, typeName);

    /// <summary>Adds <c>node(id: ID!): Node</c>. Text that is no global id gives null, and is not passed on.</summary>
    /// <param name="query">The query type.</param>
    /// <param name="fetch">Gives the object, or null if the type is unknown, the object is missing, or the caller may not see it.</param>
    /// <returns>The builder of the new field.</returns>
    /// <inheritdoc cref="ResolverExtensions.ResolvePromise{TSource, TReturn}(FieldBuilder{TSource, TReturn}, Func{IResolveFieldContext{TSource}, object})" path="/remarks"/>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">The type has the field already.</exception>
    public static FieldBuilder<object?, object> NodeField(this IObjectGraphType query, Func<IResolveFieldContext, GlobalId, object?> fetch)
    {
        ArgumentNullException.ThrowIfNull(query);
        ArgumentNullException.ThrowIfNull(fetch);
        return RootFields.Add<NodeInterface>(query, "node")
            .Description("Fetches an object by its global id.")
            .Argument<NonNullGraphType<IdGraphType>>("id", NodeInterface.IdDescription)
            .WithMetadata(NodeInterface.IdArgumentMark, "id")
            .ResolvePromise(context => FetchNode(context, context.GetArgument<object>("id"), fetch));
    }

    /// <inheritdoc cref="NodeField(IObjectGraphType, Func{IResolveFieldContext, GlobalId, object})"/>
    public static FieldBuilder<object?, object> NodeField(this IObjectGraphType query, Func<IResolveFieldContext, GlobalId, Promise<object?>?> fetch) =>
        query.NodeField((Func<IResolveFieldContext, GlobalId, object?>)fetch);

    /// <summary>
    /// Adds <c>nodes(ids: [ID!]!): [Node]!</c>, which answers as <c>node</c> does for each id, in order. One that fails is null, with
    /// an error of its own. More ids than <see cref="RelayOptions.MaxIds"/> is an error, and none is fetched.
    /// </summary>
    /// <inheritdoc cref="NodeField(IObjectGraphType, Func{IResolveFieldContext, GlobalId, object})"/>
    public static FieldBuilder<object?, object> NodesField(this IObjectGraphType query, Func<IResolveFieldContext, GlobalId, object?> fetch)
    {
        ArgumentNullException.ThrowIfNull(query);
        ArgumentNullException.ThrowIfNull(fetch);
        return RootFields.Add<NonNullGraphType<ListGraphType<NodeInterface>>>(query, "nodes")
            .Description("Fetches objects by their global ids.")
            .Argument<NonNullGraphType<ListGraphType<NonNullGraphType<IdGraphType>>>>("ids", "The global ids of the objects.")
            .WithMetadata(NodeInterface.IdArgumentMark, "ids")
            .ResolvePromise(context => FetchEach<object>(context, "ids", id => FetchNode(context, id, fetch)));
    }

    /// <inheritdoc cref="NodesField(IObjectGraphType, Func{IResolveFieldContext, GlobalId, object})"/>
    public static FieldBuilder<object?, object> NodesField(this IObjectGraphType query, Func<IResolveFieldContext, GlobalId, Promise<object?>?> fetch) =>
        query.NodesField((Func<IResolveFieldContext, GlobalId, object?>)fetch);

    /// <summary>
    /// Adds <c>name(argumentName: [Key!]!): [Item]</c>, which gives one item for each key, in order. One that fails is null, with
    /// an error of its own. More keys than <see cref="RelayOptions.MaxIds"/> is an error, and none is fetched.
    /// </summary>
    /// <typeparam name="TItemType">The graph type of an item.</typeparam>
    /// <typeparam name="TKeyType">The graph type of a key, without <see cref="NonNullGraphType"/>.</typeparam>
    /// <typeparam name="TKey">The .NET type of a key.</typeparam>
    /// <param name="query">The query type.</param>
    /// <param name="name">The name of the field.</param>
    /// <param name="argumentName">The name of its one argument.</param>
    /// <param name="fetch">Gives the item for one key, or null.</param>
    /// <returns>The builder of the new field.</returns>
    /// <inheritdoc cref="ResolverExtensions.ResolvePromise{TSource, TReturn}(FieldBuilder{TSource, TReturn}, Func{IResolveFieldContext{TSource}, object})" path="/remarks"/>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">A name is empty, or the type has the field already.</exception>
    public static FieldBuilder<object?, object> PluralIdentifyingRootField<TItemType, TKeyType, TKey>(
        this IObjectGraphType query, string name, string argumentName, Func<IResolveFieldContext, TKey, object?> fetch)
        where TItemType : IGraphType
        where TKeyType : IGraphType
    {
        ArgumentNullException.ThrowIfNull(query);
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentException.ThrowIfNullOrEmpty(argumentName);
        ArgumentNullException.ThrowIfNull(fetch);
        return RootFields.Add<ListGraphType<TItemType>>(query, name)
            .Argument<NonNullGraphType<ListGraphType<NonNullGraphType<TKeyType>>>>(argumentName)
            .ResolvePromise(context => FetchEach<TKey>(context, argumentName, key => fetch(context, key)));
    }

    /// <inheritdoc cref="PluralIdentifyingRootField{TItemType, TKeyType, TKey}(IObjectGraphType, string, string, Func{IResolveFieldContext, TKey, object})"/>
    public static FieldBuilder<object?, object> PluralIdentifyingRootField<TItemType, TKeyType, TKey>(
        this IObjectGraphType query, string name, string argumentName, Func<IResolveFieldContext, TKey, Promise<object?>?> fetch)
        where TItemType : IGraphType
        where TKeyType : IGraphType =>
        query.PluralIdentifyingRootField<TItemType, TKeyType, TKey>(name, argumentName, (Func<IResolveFieldContext, TKey, object?>)fetch);

    // An ID may also come as a number, which is never a global id.
    private static object? FetchNode(IResolveFieldContext context, object id, Func<IResolveFieldContext, GlobalId, object?> fetch) =>
        GlobalId.TryParse(id as string, out var globalId) ? fetch(context, globalId) : null;

    private static Promise<object?>[] FetchEach<TKey>(IResolveFieldContext context, string argument, Func<TKey, object?> fetch)
    {
        var keys = context.GetArgument<TKey[]>(argument);
        var limit = RequestState.Of(context).Settings.MaxIds;
        if (keys.Length > limit)
        {
            throw ClientErrors.TooManyIds(argument, keys.Length, limit);
        }

        var items = Array.ConvertAll(keys, key => Promise.Try(() => fetch(key)));

        // Field middleware may hold the list while the loop goes idle, which would report an item's failure as unhandled.
        Array.ForEach(items, static item => item.MarkHandled());
        return items;
    }
}
