using System.Collections.Concurrent;
using System.Text;
using GraphQL.DataLoader;
using Microsoft.Extensions.DependencyInjection;

namespace Promises.Relay.Tests;

/// <summary>
/// Seeded random requests, on a server with <c>AddPromiseRelay</c> and on one without. What a field gives, and how late, depends only
/// on the seed and its path. Where GraphQL.NET's resolver uses a task or its own loader, ours may use a promise or ours.
/// </summary>
public class DifferentialTests
{
    private static readonly string[] s_shapes = ["T", "T!", "[T]", "[T!]", "[T]!", "[[T!]]"];
    private static readonly string[] s_kinds = ["Int", "String", "Complex", "Cat", "Pet", "Any"];

    [Theory]
    [InlineData("query", false)]
    [InlineData("query", true)]
    [InlineData("mutation", false)]
    [InlineData("mutation", true)]
    public async Task RandomRequests_WithNullsListsAndFailures_GetTheRepliesOfGraphQLNet(string operation, bool serialBatches)
    {
        using ServiceProvider ours = Build(new() { SerialBatches = serialBatches }), stock = Build(null);
        var (errors, nulled, resolved) = (0, 0, 0);
        for (var seed = 0; seed < 150; seed++)
        {
            var query = new Writer(new(seed)).Request(operation);

            var (expected, actual) = (await Run(stock, query, seed), await Run(ours, query, seed));

            var context = $"seed {seed}: {query}";
            expected.Reply.Errors.ShouldAllBe(error => !error.StartsWith(':'), context);
            actual.Reply.Shape.ShouldBe(expected.Reply.Shape, context);
            Errors(actual.Reply).ShouldBe(Errors(expected.Reply), context);
            actual.Resolved.Order().ShouldBe(expected.Resolved.Order(), context);
            if (operation == "mutation")
            {
                // Each top-level field, with all below it, comes before the next.
                var tops = actual.Resolved.Select(path => path.Split('.')[0]).ToList();
                tops.ShouldBe(tops.GroupBy(top => top).SelectMany(group => group), context);
            }

            (errors, nulled, resolved) = (errors + expected.Reply.Errors.Length, nulled + (expected.Reply.Data is null ? 1 : 0), resolved + expected.Resolved.Count);
        }

        errors.ShouldBeGreaterThan(100);
        nulled.ShouldBeInRange(1, 75);
        resolved.ShouldBeGreaterThan(1500);
    }

    private static string[] Errors(Reply reply) =>
        [.. reply.RawErrors.Select(error => $"{error["path"]?.ToJsonString()} {error["locations"]?.ToJsonString()} {error["message"]} {(string)error["extensions"]?["code"] == "SHOWN"}").Order()];

    private static async Task<(Reply Reply, ConcurrentQueue<string> Resolved)> Run(ServiceProvider services, string query, int seed)
    {
        var request = new Request(seed, []);
        var result = await services.GetRequiredService<IDocumentExecuter<ISchema>>().ExecuteAsync(new()
        {
            Query = query,
            Root = request,
            RequestServices = services,
            MaxParallelExecutionCount = seed % 5 == 0 ? 2 : null,
            UnhandledExceptionDelegate = seed % 2 == 0 ? _ => Task.CompletedTask : async failure => failure.ErrorMessage = await Task.Run(() => "Logged."),
        }).OrHang();
        return (new(services.GetRequiredService<IGraphQLTextSerializer>().Serialize(result)), request.Resolved);
    }

    private static ServiceProvider Build(RelayOptions options) => new ServiceCollection()
        .AddGraphQL(builder =>
        {
            builder.AddSystemTextJson().AddSchema<ISchema>(_ => BuildSchema(usesPromises: options is not null));
            _ = options is null ? builder : builder.AddPromiseRelay(options);
        })
        .BuildServiceProvider();

    private static Schema BuildSchema(bool usesPromises)
    {
        var fields = string.Join(' ', s_kinds.SelectMany(kind => s_shapes.Select((shape, i) => $"f{kind}{i}: {shape.Replace("T", kind)}")));
        var schema = Schema.For($$"""
            scalar Complex
            interface Pet { {{fields}} }
            union Any = Cat | Dog
            type Cat implements Pet { {{fields}} }
            type Dog implements Pet { {{fields}} }
            type Query { {{fields}} }
            type Mutation { {{fields}} }
            """, builder =>
        {
            builder.AllowUnknownTypes = true;
            foreach (var type in new[] { "Cat", "Dog", "Query", "Mutation" })
            {
                builder.Types.For(type).IsTypeOfFunc = value => value is Request || (value as Thing)?.Type == type;
                foreach (var name in s_kinds.SelectMany(kind => s_shapes.Select((_, i) => $"f{kind}{i}")))
                {
                    builder.Types.For(type).FieldFor(name).Resolver = new Resolver(usesPromises);
                }
            }
        });
        schema.RegisterType(new ComplexScalarGraphType());
        return schema;
    }

    private sealed record Request(int Seed, ConcurrentQueue<string> Resolved);

    private sealed record Thing(string Type);

    private sealed class Resolver(bool usesPromises) : GraphQL.Resolvers.IFieldResolver
    {
        public ValueTask<object> ResolveAsync(IResolveFieldContext context)
        {
            var (request, path) = ((Request)context.RootValue, string.Join('.', context.ResponsePath));
            request.Resolved.Enqueue(path);
            var random = new Random(path.Aggregate(request.Seed, (hash, letter) => unchecked((hash * 31) + letter)));
            var (way, ownWay) = (random.Next(6), usesPromises & (random.Next(3) > 0));
            var give = Outcome(context.FieldDefinition.ResolvedType, random);
            return (way, ownWay) switch
            {
                (0, true) => new(Task.Run(() => 0).ToPromise().Then(_ => give())),
                (0, false) => new(Task.Run(give)),
                (1, true) => new(context.GetLoader("", () => new DataLoader<string, string>(keys => Task.Run(() => keys).ToPromise())).Load(path).Then(_ => give())),
                (1, false) => new(new SimpleDataLoader<object>(token => Task.Run(give, token))),
                _ => new(give()),
            };
        }

        private Func<object> Outcome(IGraphType type, Random random)
        {
            switch (random.Next(40))
            {
                case 0:
                    return () => throw new ExecutionError("Refused.") { Code = "SHOWN" };
                case 1:
                    return () => throw new IOException();
                default:
                    var value = Value(type, random);
                    return () => value;
            }
        }

        private object Value(IGraphType type, Random random) => (random.Next(30), (type as NonNullGraphType)?.ResolvedType ?? type) switch
        {
            (0, _) => null,
            (1, not ComplexScalarGraphType) => 1.5m,
            (_, ListGraphType list) => List(list.ResolvedType, random),
            (var number, IntGraphType or ComplexScalarGraphType) => number,
            (var number, StringGraphType) => $"s{number}",
            (var number, var named) => new Thing(named is IObjectGraphType || number % 2 == 0 ? "Cat" : "Dog"),
        };

        private object List(IGraphType itemType, Random random)
        {
            // GraphQL.NET takes a list of this scalar whole, and so cannot be given late items or a list that fails as it is read.
            var isWhole = itemType.GetNamedType() is ComplexScalarGraphType;
            var items = Enumerable.Range(0, random.Next(4)).Select(_ =>
            {
                if (random.Next(5) > 0 || isWhole)
                {
                    return Value(itemType, random);
                }

                var give = Outcome(itemType, random);
                return random.Next(2) == 0 & usesPromises ? Task.Run(give) : new SimpleDataLoader<object>(token => Task.Run(give, token));
            }).ToList();
            return random.Next(20) switch
            {
                0 when !isWhole => items.Where(item => item is not (Task or IDataLoaderResult)).Append(this).Select(item => item == this ? throw new IOException() : item),
                < 5 => items.Select(item => item),
                < 10 when items.TrueForAll(item => item is int) => items.Cast<int>().ToArray(),
                _ => items,
            };
        }
    }

    private sealed class Writer(Random random)
    {
        private readonly StringBuilder _fragments = new();
        private int _count;

        public string Request(string operation) => $"{operation} {Selection(3, isRoot: true)} {_fragments}";

        private string Selection(int depth, bool isRoot = false, bool isUnion = false) =>
            $"{{ {string.Join(' ', Enumerable.Range(0, random.Next(2, 5)).Select(_ => (random.Next(isRoot ? 4 : 0, isUnion ? 4 : 12), depth) switch
            {
                (0, _) => "__typename",
                (1 or 2, > 0) => $"... on {(random.Next(2) == 0 ? "Cat" : "Pet")} {Directive()} {Selection(depth - 1)}",
                (3, > 0) => Spread(depth),
                _ => isUnion ? "__typename" : Field(depth),
            }))} }}";

        private string Spread(int depth)
        {
            var (name, body) = ($"F{_count++}", Selection(depth - 1));
            _fragments.Append("fragment " + name + " on Pet " + body);
            return $"...{name} {Directive()}";
        }

        private string Field(int depth)
        {
            var kind = s_kinds[random.Next(depth > 0 ? 6 : 3)];
            var name = $"f{kind}{random.Next(s_shapes.Length)}";
            var head = random.Next(3) == 0 ? $"a{name}: {name}" : name;

            // The same field twice, so that selections are merged.
            return string.Join(' ', Enumerable.Range(0, random.Next(6) == 0 ? 2 : 1).Select(_ =>
                $"{head} {Directive()} {(Array.IndexOf(s_kinds, kind) < 3 ? "" : Selection(depth - 1, isUnion: kind == "Any"))}"));
        }

        private string Directive() => random.Next(15) switch { 0 => "@skip(if: true)", 1 => "@include(if: true)", _ => "" };
    }
}
