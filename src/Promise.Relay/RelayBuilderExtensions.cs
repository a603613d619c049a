using GraphQL;
using GraphQL.DI;
using GraphQL.Execution;
using GraphQLParser.AST;

namespace Promises.Relay;

/// <summary>Sets up a GraphQL.NET server for promises and Relay.</summary>
public static class RelayBuilderExtensions
{
    /// <summary>
    /// Runs each request on a <see cref="PromiseLoop"/> of its own, lets any resolver return a promise, and registers
    /// <see cref="NodeInterface"/>.
    /// </summary>
    /// <param name="builder">The builder that <c>AddGraphQL</c> gives.</param>
    /// <param name="options">The limits, which are read during this call. Null gives the defaults.</param>
    /// <returns>The same builder.</returns>
    /// <remarks>It adds the execution strategies for queries, mutations and subscriptions, so add no others.</remarks>
    /// <exception cref="ArgumentNullException"><paramref name="builder"/> is null.</exception>
    public static IGraphQLBuilder AddPromiseRelay(this IGraphQLBuilder builder, RelayOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        options ??= new();
        var strategy = new PromiseExecutionStrategy(new(options.MaxPageSize, options.MaxIds));
        builder.Services.TryRegister<NodeInterface>(ServiceLifetime.Transient);
        return builder
            .AddExecutionStrategy(strategy, OperationType.Query)
            .AddExecutionStrategy(strategy, OperationType.Mutation)
            .AddExecutionStrategy(new SubscriptionExecutionStrategy(strategy), OperationType.Subscription);
    }
}
