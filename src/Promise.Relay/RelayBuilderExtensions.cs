using GraphQL;
using GraphQL.DI;
using GraphQL.Execution;
using GraphQL.Types;
using GraphQL.Validation.Complexity;
using GraphQLParser.AST;
using Microsoft.Extensions.Logging;

namespace Promises.Relay;

/// <summary>Sets up a GraphQL.NET server for promises and Relay.</summary>
public static class RelayBuilderExtensions
{
    // GraphQL.NET keeps this registry for the whole process. What is added concerns only promises.
    static RelayBuilderExtensions() => GlobalSwitches.GlobalAttributes.Add(new PromiseTypesAttribute());

    /// <summary>
    /// Runs each request on a <see cref="PromiseLoop"/> of its own, lets any resolver return a promise, gives each event of a
    /// subscription a service scope, and registers <see cref="NodeInterface"/> and the conversion of an <c>ID</c> to a <see cref="GlobalId"/>.
    /// </summary>
    /// <param name="builder">The builder that <c>AddGraphQL</c> gives.</param>
    /// <param name="options">The settings, which are read during this call. Null gives the defaults.</param>
    /// <returns>The same builder.</returns>
    /// <remarks>It adds the execution strategies for queries, mutations and subscriptions, so add no others.</remarks>
    /// <exception cref="ArgumentNullException"><paramref name="builder"/> is null.</exception>
    public static IGraphQLBuilder AddPromiseRelay(this IGraphQLBuilder builder, RelayOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        options ??= new();
        var settings = new Settings(options.MaxPageSize, options.MaxIds, options.DefaultPageSize, options.SerialBatches);
        var stopTimeout = options.StopTimeout;

        builder.Services.TryRegister<NodeInterface>(ServiceLifetime.Transient);
        builder.Services.Register<IGraphTypeMappingProvider>(new GlobalIdMapping());
        GlobalIdMapping.AddConversions();
        if (settings.DefaultPageSize is not null)
        {
            builder.Services.Configure<ComplexityOptions>((complexity, _) => ConnectionField.CountDefaultPages(complexity, settings));
        }

        return builder
            .ConfigureExecution(Mask)
            .AddExecutionStrategy(Strategy, OperationType.Query)
            .AddExecutionStrategy(Strategy, OperationType.Mutation)
            .AddExecutionStrategy(services => new PromiseSubscriptionStrategy(Strategy(services), Mask(services)), OperationType.Subscription);

        static ErrorMask Mask(IServiceProvider services) => new(Find<IErrorInfoProvider>(services));

        PromiseExecutionStrategy Strategy(IServiceProvider services)
        {
            var clock = Find<TimeProvider>(services) ?? TimeProvider.System;
            var logger = Find<ILoggerFactory>(services)?.CreateLogger("Promises.Relay");
            return new(settings, Mask(services), new StopTimer(stopTimeout, clock, logger));
        }
    }

    private static TService? Find<TService>(IServiceProvider services)
        where TService : class => (TService?)services.GetService(typeof(TService));
}
