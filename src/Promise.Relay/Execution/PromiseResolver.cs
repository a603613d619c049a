using GraphQL;
using GraphQL.Execution;
using GraphQL.Resolvers;
using ExecutionContext = GraphQL.Execution.ExecutionContext;

namespace Promises.Relay;

/// <summary>The resolver that <c>ResolvePromise</c> sets. <see cref="NodeRunner"/> calls it directly, unless field middleware has wrapped it.</summary>
internal abstract class PromiseResolver
{
    /// <summary>The key in the metadata of a field that has this resolver, which middleware may hide.</summary>
    public const string Mark = "Promises.Relay.ResolvePromise";

    /// <summary>Calls the callback with a context of its own, and gives what it returned.</summary>
    public abstract object? Call(ExecutionNode node, ExecutionContext request);
}

/// <inheritdoc/>
internal sealed class PromiseResolver<TSource>(Func<IResolveFieldContext<TSource>, object?> resolve) : PromiseResolver, IFieldResolver
{
    public override object? Call(ExecutionNode node, ExecutionContext request)
    {
        if (node.Source is TSource)
        {
            return resolve(new FieldContext<TSource>(node, request));
        }

        // GraphQL.NET's adapter lets a null source through, and has the error for a source of another type.
        return resolve(new FieldContext(node, request).As<TSource>());
    }

    /// <summary>Waits for what the callback returns, so that field middleware sees the value or the failure.</summary>
    public async ValueTask<object?> ResolveAsync(IResolveFieldContext context)
    {
        var result = resolve(context.As<TSource>());
        return Promise.IsThenable(result) ? await Promise.Cast(result) : result;
    }
}
