using System.Runtime.CompilerServices;
using GraphQL;
using GraphQL.Execution;

namespace Promises.Relay;

/// <summary>What the resolvers of one query, mutation or subscription event share.</summary>
internal sealed class RequestState
{
    // Keyed by execution context: the user context and the service scope outlive a subscription event, and are shared by
    // the operations of a batched HTTP request.
    private static readonly ConditionalWeakTable<IExecutionContext, RequestState> s_all = [];

    // Guarded by itself, as a resolver may leave the loop. Each value is a Lazy of the key's type.
    private readonly Dictionary<(string Name, Type Type), object> _loaders = [];

    private RequestState(Limits limits) => Limits = limits;

    public Limits Limits { get; }

    public static RequestState Begin(IExecutionContext context, Limits limits) => s_all.GetValue(context, _ => new(limits));

    public static RequestState Of(IResolveFieldContext context) =>
        context.ExecutionContext is { } execution && s_all.TryGetValue(execution, out var state)
            ? state
            : throw new InvalidOperationException(
                "This resolver is not running in a request of Promise.Relay. Call AddPromiseRelay() on the GraphQL builder, " +
                "add no other execution strategy, and execute through the IDocumentExecuter of the service provider.");

    public TLoader GetLoader<TLoader>(string name, Func<TLoader> create)
    {
        object? entry;
        lock (_loaders)
        {
            if (!_loaders.TryGetValue((name, typeof(TLoader)), out entry))
            {
                _loaders[(name, typeof(TLoader))] = entry = new Lazy<TLoader>(create, LazyThreadSafetyMode.PublicationOnly);
            }
        }

        return ((Lazy<TLoader>)entry).Value;
    }

    public void ForgetLoaders()
    {
        lock (_loaders)
        {
            _loaders.Clear();
        }
    }
}
