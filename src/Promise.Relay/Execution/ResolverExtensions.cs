using GraphQL;
using GraphQL.Builders;
using Promises.Combinators;

namespace Promises.Relay;

/// <summary>Resolvers that return promises, and the loaders that they share.</summary>
public static class ResolverExtensions
{
    /// <summary>Sets a resolver that may return a promise, or a list of promises whose items fail one by one.</summary>
    /// <param name="builder">The field.</param>
    /// <param name="resolve">Gives the field's value.</param>
    /// <returns>The same builder.</returns>
    /// <remarks>
    /// The callback runs on the request's loop, and may return a value, a promise, a thenable or a task, which is waited for.
    /// What it throws or rejects with becomes a GraphQL error. Its context stays valid in later handlers and after an <c>await</c>.
    /// </remarks>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public static FieldBuilder<TSource, TReturn> ResolvePromise<TSource, TReturn>(
        this FieldBuilder<TSource, TReturn> builder, Func<IResolveFieldContext<TSource>, object?> resolve)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(resolve);
        return builder.WithMetadata(PromiseResolver.Mark, true).Resolve(new PromiseResolver<TSource>(resolve));
    }

    /// <inheritdoc cref="ResolvePromise{TSource, TReturn}(FieldBuilder{TSource, TReturn}, Func{IResolveFieldContext{TSource}, object})"/>
    public static FieldBuilder<TSource, TReturn> ResolvePromise<TSource, TReturn>(
        this FieldBuilder<TSource, TReturn> builder, Func<IResolveFieldContext<TSource>, Promise<object?>?> resolve) =>
        builder.ResolvePromise((Func<IResolveFieldContext<TSource>, object?>)resolve);

    /// <summary>The request's loader with this name and these types, created on first use.</summary>
    /// <param name="context">The context of any resolver of the request.</param>
    /// <param name="name">Tells apart loaders of the same types.</param>
    /// <param name="create">Makes the loader. It runs inside this call, and what it throws is thrown from here.</param>
    /// <remarks>
    /// No loader is shared between requests or between the events of a subscription. Each mutation, and then its payload,
    /// has new loaders, so nothing cached before a write is read after it.
    /// </remarks>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="InvalidOperationException">
    /// <paramref name="create"/> returned null, or the server was not set up with <see cref="RelayBuilderExtensions.AddPromiseRelay"/>.
    /// </exception>
    public static DataLoader<TKey, TValue> GetLoader<TKey, TValue>(
        this IResolveFieldContext context, string name, Func<DataLoader<TKey, TValue>> create) => context.GetLoader(name, null, create);

    /// <summary>The request's loader with this name, these types and this variant, created on first use.</summary>
    /// <param name="context">The context of any resolver of the request.</param>
    /// <param name="name">Tells apart loaders of the same types.</param>
    /// <param name="variant">What else the batch function depends on, such as <see cref="ConnectionArgs"/> or a tuple of arguments. It is compared with <c>Equals</c>.</param>
    /// <param name="create">Makes the loader. It runs inside this call, and what it throws is thrown from here.</param>
    /// <inheritdoc cref="GetLoader{TKey, TValue}(IResolveFieldContext, string, Func{DataLoader{TKey, TValue}})"/>
    public static DataLoader<TKey, TValue> GetLoader<TKey, TValue>(
        this IResolveFieldContext context, string name, object? variant, Func<DataLoader<TKey, TValue>> create)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(create);
        return RequestState.Of(context).CallersOwner.Loaders.GetOrCreate(name, variant, create);
    }
}
