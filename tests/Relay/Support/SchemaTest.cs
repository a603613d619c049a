using GraphQL.DI;
using Microsoft.Extensions.DependencyInjection;

namespace Promises.Relay.Tests;

/// <summary>A test that adds fields to the root types, and then runs requests in process.</summary>
public abstract class SchemaTest : IDisposable
{
    private ServiceProvider _services;

    protected SchemaTest() => Query.Field<IntGraphType>("one").Resolve(_ => 1);

    protected ObjectGraphType Query { get; } = new() { Name = "Query" };

    protected ObjectGraphType Mutation { get; } = new() { Name = "Mutation" };

    protected ObjectGraphType Subscription { get; } = new() { Name = "Subscription" };

    protected RelayOptions Options { get; } = new();

    protected Action<IGraphQLBuilder> SetUp { get; set; }

    /// <summary>The keys of each batch of <see cref="LoadItem"/>.</summary>
    protected List<int[]> Batches { get; } = [];

    protected ISchema Schema => Services.GetRequiredService<ISchema>();

    private IServiceProvider Services => _services ??= new ServiceCollection()
        .AddGraphQL(builder =>
        {
            builder.AddSystemTextJson().AddGraphTypes(typeof(SchemaTest).Assembly).AddSchema(services => new Schema(services)
            {
                Query = Query,
                Mutation = Mutation.Fields.Count > 0 ? Mutation : null,
                Subscription = Subscription.Fields.Count > 0 ? Subscription : null,
            });
            (SetUp ?? (builder => builder.AddPromiseRelay(Options)))(builder);
        })
        .BuildServiceProvider();

    public void Dispose()
    {
        _services?.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A promise that is fulfilled from another thread.</summary>
    protected static Promise<T> Later<T>(T value) => Task.Run(() => value).ToPromise().Then(result => result);

    protected Promise<Item> LoadItem(IResolveFieldContext context, int id) => context
        .GetLoader("item", () => new DataLoader<int, Item>(ids =>
        {
            // The events of a subscription overlap, each in a loop of its own.
            lock (Batches)
            {
                Batches.Add([.. ids]);
            }

            return Later(ids.Select(key => new Item(key)).ToList());
        }))
        .Load(id);

    protected Task<ExecutionResult> Execute(string query, Action<ExecutionOptions> configure = null)
    {
        var options = new ExecutionOptions { Schema = Schema, Query = query, RequestServices = Services };
        configure?.Invoke(options);
        return Services.GetRequiredService<IDocumentExecuter>().ExecuteAsync(options).OrHang();
    }

    private protected async Task<Reply> Run(string query, Action<ExecutionOptions> configure = null) => ToReply(await Execute(query, configure));

    private protected Reply ToReply(ExecutionResult result) => new(Services.GetRequiredService<IGraphQLTextSerializer>().Serialize(result));

    /// <summary>One type of the printed schema, on one line.</summary>
    protected string Printed(string typeName)
    {
        var text = Schema.Print(new() { IncludeDescriptions = false });
        var start = text.IndexOf(typeName + " ", StringComparison.Ordinal);
        return string.Join(' ', text[start..(text.IndexOf('}', start) + 1)].Split((char[])null, StringSplitOptions.RemoveEmptyEntries));
    }
}
