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

namespace Promises.Benchmarks.Parts;

/// <summary>One query, from its text to its result, whose children come in one batch from a store that yields once.</summary>
[Row("GraphQL: a wide query, of 1,000 parents with 10 children each", Parents * Children)]
public class RelayWideQuery : Case
{
    private const int Parents = 1_000;
    private const int Children = 10;

    private readonly Row[][] _children = [.. Enumerable.Range(0, Parents).Select(ChildrenOf)];
    private Func<Task> _execute = null!;

    [GlobalSetup(Target = nameof(Stock))]
    public void SetUpStock()
    {
        Func<IEnumerable<int>, CancellationToken, Task<IDictionary<int, Row[]?>>> fetch = async (parents, _) => await Fetch(parents);
        var accessor = new DataLoaderContextAccessor();
        _execute = Server(
            graphQL => graphQL.AddDocumentListener(new DataLoaderDocumentListener(accessor)),
            children => children.Resolve(context => accessor.Context!.GetOrAddBatchLoader("children", fetch).LoadAsync(context.Source.Id)));
    }

    [GlobalSetup(Target = nameof(Ours))]
    public void SetUpOurs()
    {
        Func<Combinators.DataLoader<int, Row[]?>> create = () => DataLoader.FromDictionary<int, Row[]?>(parents => Fetch(parents));
        _execute = Server(
            graphQL => graphQL.AddPromiseRelay(),
            children => children.ResolvePromise(context => context.GetLoader("children", create).Load(context.Source.Id)));
    }

    [Benchmark(Baseline = true, Description = "GraphQL.NET")]
    public Task Stock() => _execute();

    [Benchmark(Description = Contender.Ours)]
    public Task Ours() => _execute();

    private static Row[] ChildrenOf(int parent) => [.. Enumerable.Range(parent * Children, Children).Select(id => new Row(id, $"child {id}"))];

    // Both loaders are answered by key, and neither pays for a grouping.
    private async Task<Dictionary<int, Row[]?>> Fetch(IEnumerable<int> parents)
    {
        await Task.Yield();
        return parents.ToDictionary(parent => parent, Row[]? (parent) => _children[parent]);
    }

    private static Func<Task> Server(Action<IGraphQLBuilder> setUp, Action<FieldBuilder<Row, object>> resolveChildren)
    {
        var query = new ObjectGraphType { Name = "Query" };
        var parent = RowType("Parent");
        var child = RowType("Child");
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
