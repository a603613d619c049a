using System.Runtime.CompilerServices;
using GraphQL;
using GraphQL.Execution;
using Promises.Combinators;

namespace Promises.Relay;

/// <summary>What the resolvers of one query, mutation or subscription event share.</summary>
internal sealed class RequestState(Settings settings, PromiseLoop loop)
{
    // Keyed by execution context: the user context outlives a subscription event, and it and the service scope are shared by
    // the operations of a batched HTTP request.
    private static readonly ConditionalWeakTable<IExecutionContext, RequestState> s_all = [];

    // Guarded by itself, as a resolver may leave the loop.
    private readonly Dictionary<(string Name, object? Variant, Type Type), object> _loaders = [];

    public Settings Settings => settings;

    public Turns Turns { get; } = new(loop);

    /// <summary>What the request's batches go through, if anything.</summary>
    public IBatchGate? Gate => settings.SerialBatches ? Turns : null;

    public static RequestState Begin(IExecutionContext context, Settings settings, PromiseLoop loop)
    {
        var state = new RequestState(settings, loop);
        s_all.AddOrUpdate(context, state);
        return state;
    }

    public static RequestState? Find(IExecutionContext? context) => context is not null && s_all.TryGetValue(context, out var state) ? state : null;

    public static RequestState Of(IResolveFieldContext context) => Find(context.ExecutionContext) ?? throw new InvalidOperationException(
        "This resolver is not running in a request of Promise.Relay. Call AddPromiseRelay() on the GraphQL builder, " +
        "add no other execution strategy, and execute through the IDocumentExecuter of the service provider. " +
        "The stream resolver of a subscription runs outside its events, and has no loaders.");

    public TLoader GetLoader<TLoader>(string name, object? variant, Func<TLoader> create)
        where TLoader : class
    {
        var key = (name, variant, typeof(TLoader));
        lock (_loaders)
        {
            if (_loaders.TryGetValue(key, out var found))
            {
                return (TLoader)found;
            }
        }

        var created = create() ?? throw new InvalidOperationException($"The function that creates the loader \"{name}\" returned null.");
        lock (_loaders)
        {
            return _loaders.TryAdd(key, created) ? created : (TLoader)_loaders[key];
        }
    }

    public void ForgetLoaders()
    {
        lock (_loaders)
        {
            _loaders.Clear();
        }
    }
}
