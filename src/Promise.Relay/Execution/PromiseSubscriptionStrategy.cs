using GraphQL;
using GraphQL.Execution;
using Microsoft.Extensions.DependencyInjection;
using ExecutionContext = GraphQL.Execution.ExecutionContext;

namespace Promises.Relay;

/// <summary>Gives each event of a subscription a service scope. That of the request is disposed once the stream has been found.</summary>
internal sealed class PromiseSubscriptionStrategy(PromiseExecutionStrategy events, ErrorMask mask) : SubscriptionExecutionStrategy(events)
{
    // GraphQL.NET clones the request's context once, and then that clone for each event. The request's services are alive only
    // the first time, so that is when the factory of service scopes is taken from them.
    protected override ExecutionContext CloneExecutionContext(ExecutionContext context, CancellationToken token)
    {
        var clone = base.CloneExecutionContext(context, token);
        if (context.RequestServices?.GetService<IServiceScopeFactory>() is { } factory && context.RequestServices is not ServicesBetweenEvents)
        {
            clone.RequestServices = new ServicesBetweenEvents(factory);
        }

        return clone;
    }

    protected override async ValueTask<ExecutionResult> ProcessDataAsync(ExecutionContext context, ExecutionNode node, object? value)
    {
        await using var services = CreateEventServices(context);
        return await base.ProcessDataAsync(context, node, value).ConfigureAwait(false);
    }

    protected override async Task<ExecutionError> ProcessErrorAsync(ExecutionContext context, ExecutionNode node, Exception exception)
    {
        await using var services = CreateEventServices(context);
        return await base.ProcessErrorAsync(context, node, exception).ConfigureAwait(false);
    }

    protected override async Task<ExecutionError> HandleExceptionAsync(ExecutionContext context, ExecutionNode node, Exception exception, string defaultMessage) =>
        mask.ForOneField(await base.HandleExceptionAsync(context, node, exception, defaultMessage).ConfigureAwait(false));

    /// <summary>Gives an event's context services of its own. With a container that has no service scopes, it changes nothing and gives null.</summary>
    private static AsyncServiceScope? CreateEventServices(ExecutionContext context)
    {
        if (context.RequestServices is not ServicesBetweenEvents source)
        {
            return null;
        }

        var services = source.CreateAsyncScope();
        context.RequestServices = services.ServiceProvider;
        context.ExecutionOptions = WithServices(context.ExecutionOptions, services.ServiceProvider, context.CancellationToken);
        return services;
    }

    // A handler of unhandled exceptions finds its logger through the options, which events that overlap cannot share.
    private static ExecutionOptions WithServices(ExecutionOptions options, IServiceProvider services, CancellationToken token)
    {
        var copy = new ExecutionOptions
        {
            RequestServices = services,
            CancellationToken = token,
            Schema = options.Schema,
            Root = options.Root,
            Query = options.Query,
            Document = options.Document,
            DocumentId = options.DocumentId,
            OperationName = options.OperationName,
            Variables = options.Variables,
            Extensions = options.Extensions,
            ValidationRules = options.ValidationRules,
            CachedDocumentValidationRules = options.CachedDocumentValidationRules,
            User = options.User,
            UserContext = options.UserContext,
            EnableMetrics = options.EnableMetrics,
            ThrowOnUnhandledException = options.ThrowOnUnhandledException,
            UnhandledExceptionDelegate = options.UnhandledExceptionDelegate,
            MaxParallelExecutionCount = options.MaxParallelExecutionCount,
            Timeout = options.Timeout,
            TimeoutAction = options.TimeoutAction,
        };
        copy.Listeners.AddRange(options.Listeners);
        return copy;
    }

    /// <summary>Stands in for the request's services once those are disposed. It can only make services for an event.</summary>
    private sealed class ServicesBetweenEvents(IServiceScopeFactory factory) : IServiceProvider
    {
        public object? GetService(Type serviceType) => serviceType == typeof(IServiceScopeFactory) ? factory : null;
    }
}
