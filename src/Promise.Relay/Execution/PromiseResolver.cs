using GraphQL;
using GraphQL.Resolvers;

namespace Promises.Relay;

/// <summary>Waits for what a callback returns, so that field middleware sees the value or the failure.</summary>
internal sealed class PromiseResolver(Func<IResolveFieldContext, object?> resolve) : IFieldResolver
{
    /// <summary>The key in the metadata of a field that has this resolver, which middleware may hide.</summary>
    public const string Mark = "Promises.Relay.ResolvePromise";

    public object? Call(IResolveFieldContext context) => resolve(context);

    public async ValueTask<object?> ResolveAsync(IResolveFieldContext context)
    {
        var result = resolve(context);
        return Promise.IsThenable(result) ? await Promise.Cast(result) : result;
    }
}
