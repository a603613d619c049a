using GraphQL;
using GraphQL.Resolvers;

namespace Promises.Relay;

/// <summary>Waits for what a callback returns, so that field middleware sees the value or the failure.</summary>
internal sealed class PromiseResolver(Func<IResolveFieldContext, object?> resolve) : IFieldResolver
{
    public async ValueTask<object?> ResolveAsync(IResolveFieldContext context)
    {
        var result = resolve(context);
        return Promise.IsThenable(result) ? await Promise.Cast(result) : result;
    }
}
