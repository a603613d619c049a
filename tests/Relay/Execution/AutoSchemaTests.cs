using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.DependencyInjection;

namespace Promises.Relay.Tests;

#nullable enable
#pragma warning disable CA1822 // GraphQL.NET reads these members off an instance.

public class AutoSchemaTests
{
    [Fact]
    public void Promises_InAnAutoSchema_HaveTheTypesThatTasksHave()
    {
        var promised = Print<WithPromises>();

        promised.ShouldBe(Print<WithTasks>());
        promised.ShouldContain("count: Int!");
    }

    [Fact]
    public async Task Promises_InAnAutoSchema_AreWaitedFor()
    {
        using var services = Build<WithPromises>();

        var result = await services.GetRequiredService<IDocumentExecuter<ISchema>>().ExecuteAsync(
            new() { Query = $"{{ count items {{ number }} each key(id: \"{GlobalId.From("Item", 4)}\") }}", Root = new WithPromises(), RequestServices = services });

        new Reply(services.GetRequiredService<IGraphQLTextSerializer>().Serialize(result)).ShouldBe("{count:1,items:[{number:2}],each:[3],key:SXRlbTo1}");
    }

    [Fact]
    public void Promise_InAFieldMadeFromAnExpression_HasTheTypeOfItsValue()
    {
        using var services = Build<WithPromises>();
        var query = new ObjectGraphType<WithPromises> { Name = "Query" };

        query.Field(source => source.Property);

        using var schema = new Schema { Query = query };
        schema.Print().ShouldContain("property: String\n");
    }

    private static ServiceProvider Build<TQuery>() =>
        new ServiceCollection().AddGraphQL(builder => builder.AddAutoSchema<TQuery>().AddSystemTextJson().AddPromiseRelay()).BuildServiceProvider();

    private static string Print<TQuery>()
    {
        using var services = Build<TQuery>();
        return services.GetRequiredService<ISchema>().Print().Replace(typeof(TQuery).Name, "Query");
    }

    public sealed class WithPromises
    {
        public Promise<string?> Property => null!;

        public Promise<int> Count() => Promise.Resolve(1);

        public Promise<int?> Maybe() => null!;

        public Promise<string>? Absent() => null;

        public IThenable<string> Foreign() => null!;

        public CancellablePromise<double> Derived() => null!;

        public Promise<List<Item>> Items() => Promise.Resolve(new List<Item> { new(2) });

        public Promise<IEnumerable<Item?>?> Loose() => null!;

        public Promise<int[]> Numbers() => null!;

        public List<Promise<int>> Each() => [Promise.Resolve(3)];

        public Task<Promise<bool>> Nested() => null!;

        public Promise<GlobalId> Key(GlobalId id) => Promise.Resolve(GlobalId.From("Item", id.GetKey<int>("Item") + 1));

        [Id]
        public Promise<long> Id() => null!;

        [Required]
        public Promise<string?> Needed => null!;

        public Promise Nothing() => null!;

        [OutputType(typeof(BooleanGraphType))]
        public Promise Named() => null!;
    }

    public sealed class WithTasks
    {
        public Task<string?> Property => null!;

        public Task<int> Count() => null!;

        public Task<int?> Maybe() => null!;

        public Task<string>? Absent() => null;

        public Task<string> Foreign() => null!;

        public Task<double> Derived() => null!;

        public Task<List<Item>> Items() => null!;

        public Task<IEnumerable<Item?>?> Loose() => null!;

        public Task<int[]> Numbers() => null!;

        public List<Task<int>> Each() => [];

        public Task<Task<bool>> Nested() => null!;

        [Id]
        public Task<string> Key([Id] string id) => Task.FromResult(id);

        [Id]
        public Task<long> Id() => null!;

        [Required]
        public Task<string?> Needed => null!;

        public Task Nothing() => null!;

        public bool? Named() => null;
    }
}
