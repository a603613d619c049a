using System.Runtime.InteropServices;
using GraphQL;
using GraphQL.Builders;
using GraphQL.DataLoader;
using GraphQL.DI;
using GraphQL.Execution;
using GraphQL.Types;
using Microsoft.Extensions.DependencyInjection;
using Promises.Relay;
using DataLoader = Promises.Combinators.DataLoader;

namespace Promises.Benchmarks.Cases;

/// <summary>One query, from its text to its result, whose children come in one batch from a store that yields once.</summary>
internal sealed class RelayQuery() : Case("relay", "GraphQL: 1,000 parents with 10 children each", items: Parents * Children)
{
    private const int Parents = 1_000, Children = 10;

    public override IEnumerable<Contender> Contenders()
    {
        var rows = Enumerable.Range(0, Parents)
            .Select(parent => Enumerable.Range(parent * Children, Children).Select(id => new Row(id, $"child {id}")).ToArray())
            .ToArray();

        // Both loaders are answered by key, and neither pays for a grouping.
        async Task<Dictionary<int, Row[]?>> Fetch(IEnumerable<int> parents)
        {
            await Task.Yield();
            return parents.ToDictionary(parent => parent, Row[]? (parent) => rows[parent]);
        }

        Func<IEnumerable<int>, CancellationToken, Task<IDictionary<int, Row[]?>>> fetch = async (parents, _) => await Fetch(parents);
        var accessor = new DataLoaderContextAccessor();
        Func<Combinators.DataLoader<int, Row[]?>> create = () => DataLoader.FromDictionary<int, Row[]?>(parents => Fetch(parents));
        return
        [
            Baseline("GraphQL.NET", Server(
                graphQL => graphQL.AddDocumentListener(new DataLoaderDocumentListener(accessor)),
                children => children.Resolve(context => accessor.Context!.GetOrAddBatchLoader("children", fetch).LoadAsync(context.Source.Id)))),
            Ours(Server(
                graphQL => graphQL.AddPromiseRelay(),
                children => children.ResolvePromise(context => context.GetLoader("children", create).Load(context.Source.Id)))),
        ];
    }

    private static Func<Task> Server(Action<IGraphQLBuilder> setUp, Action<FieldBuilder<Row, object>> resolveChildren)
    {
        var (query, parent, child) = (new ObjectGraphType { Name = "Query" }, RowType("Parent"), RowType("Child"));
        var parents = Enumerable.Range(0, Parents).Select(id => new Row(id, $"parent {id}")).ToArray();
        query.Field("parents", new ListGraphType(parent)).Resolve(_ => parents);
        resolveChildren(parent.Field("children", new ListGraphType(child)));

        var services = new ServiceCollection().AddGraphQL(graphQL => setUp(graphQL.AddSchema(new Schema { Query = query }))).BuildServiceProvider();
        var executer = services.GetRequiredService<IDocumentExecuter<ISchema>>();
        return async () =>
        {
            var result = await executer.ExecuteAsync(new() { Query = "{ parents { id name children { id name } } }", RequestServices = services });
            Check(result.Errors?.Count ?? 0, 0);
            Check(SumOfIds((ExecutionNode)result.Data!), ((Parents * (Parents - 1L)) + (Parents * Children * ((Parents * Children) - 1L))) / 2);
        };
    }

    private static ObjectGraphType<Row> RowType(string name)
    {
        var type = new ObjectGraphType<Row> { Name = name };
        type.Field(row => row.Id);
        type.Field(row => row.Name);
        return type;
    }

    private static long SumOfIds(ExecutionNode node)
    {
        long sum = node.Result as int? ?? 0;
        foreach (var below in node is ArrayExecutionNode list ? CollectionsMarshal.AsSpan(list.Items) : (node as ObjectExecutionNode)?.SubFields)
        {
            sum += SumOfIds(below);
        }

        return sum;
    }

    private sealed record Row(int Id, string Name);
}
