using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Promises.Relay.Tests;

[DatabaseTests]
public sealed class EntityFrameworkTests : SchemaTest, IAsyncLifetime
{
    private readonly Database _database = new();
    private readonly ObjectGraphType<Item> _author = new() { Name = "Author" };
    private readonly List<string> _log = [];

    public EntityFrameworkTests()
    {
        _database.Add(Enumerable.Range(1, 3).Select(id => new Row { Id = id, Name = $"n{id}" }));
        _database.Statements.Delay = () => Task.Delay(5);
        Options.SerialBatches = true;
        SetUp = builder => ((IServiceCollection)builder.AddPromiseRelay(Options).Services)
            .AddDbContext<RowsDb>(_database.Configure);

        _author.Field<StringGraphType>("books").ResolvePromise(context => Names(context, "books").Load(context.Source.Number));
        _author.Field<StringGraphType>("tags").ResolvePromise(context => Names(context, "tags").Load(context.Source.Number));
        Query.Field("authors", new ListGraphType(_author)).ResolveAsync(Authors);
        Mutation.Field("authors", new ListGraphType(_author)).ResolveAsync(Authors);

        static async Task<object> Authors(IResolveFieldContext context) => await Db(context).Rows.Select(row => new Item((int)row.Id)).ToListAsync();
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync()
    {
        _database.Dispose();
        return Task.CompletedTask;
    }

    [Theory]
    [InlineData("query")]
    [InlineData("mutation")]
    public async Task TwoLoaders_OnOneContextWithSerialBatches_RunThreeStatements(string operation)
    {
        (await Run($"{operation} {{ authors {{ books tags }} }}")).ShouldBe("{authors:[{books:n1,tags:n1},{books:n2,tags:n2},{books:n3,tags:n3}]}");

        _database.Statements.Texts.Count.ShouldBe(3);
        _log.ShouldBe(["books 1,2,3", "books done", "tags 1,2,3", "tags done"]);
    }

    [Fact]
    public async Task TwoLoaders_OnOneContextByDefault_Overlap()
    {
        Options.SerialBatches = false;
        var refused = new TaskCompletionSource<Exception>();
        _database.Statements.Delay = () => _log.Count == 0 ? Task.CompletedTask : refused.Task;

        await Run("{ authors { books tags } }", options => options.UnhandledExceptionDelegate = failure => Task.FromResult(refused.TrySetResult(failure.Exception)));

        (await refused.Task).Message.ShouldStartWith("A second operation was started");
    }

    [Fact]
    public async Task Batch_WaitingForItsTurn_IsJoinedByLaterKeys()
    {
        _author.Field<StringGraphType>("via").Argument<StringGraphType>("loader").Argument<IntGraphType>("add").ResolvePromise(context =>
            Names(context, context.GetArgument<string>("loader")).Load(1).Then(_ => Names(context, "last").Load(context.GetArgument<int>("add"))));

        (await Run("""{ authors { a: via(loader: "a", add: 2) b: via(loader: "b", add: 3) } }""")).Errors.ShouldBeEmpty();

        _log.ShouldBe(["a 1", "a done", "b 1", "b done", "last 2,3", "last done"]);
    }

    [Fact]
    public async Task Batches_OfOneLoaderThatTheRequestDidNotMake_TakeTurnsToo()
    {
        DataLoader<long, string> loader = null;
        _author.Field<StringGraphType>("own").ResolvePromise(context =>
            (loader ??= DataLoader.FromDictionary<long, string>(ids => Fetch(Db(context), "own", ids), new() { MaxBatchSize = 2 })).Load(context.Source.Number));

        (await Run("{ authors { own books } }")).Errors.ShouldBeEmpty();

        _log.ShouldBe(["own 1,2", "own done", "own 3", "own done", "books 1,2,3", "books done"]);
    }

    [Fact]
    public async Task BatchFunctions_ThatWaitForAnotherLoader_NeitherDeadlockNorOverlap()
    {
        _author.Field<StringGraphType>("nested").Argument<StringGraphType>("name").ResolvePromise(context => context
            .GetLoader("nested", context.GetArgument<string>("name"), () => DataLoader.FromDictionary<long, string>(async ids =>
            {
                await Names(context, "books").LoadMany(ids);
                return await Fetch(Db(context), context.GetArgument<string>("name"), ids);
            }))
            .Load(context.Source.Number));

        (await Run("""{ authors { a: nested(name: "a") b: nested(name: "b") books } }""")).Errors.ShouldBeEmpty();

        _log.ShouldBe(["books 1,2,3", "books done", "a 1,2,3", "a done", "b 1,2,3", "b done"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Batch_ThatFails_PassesTheTurnOn(bool atOnce)
    {
        _author.Field<StringGraphType>("bad").ResolvePromise(context => context
            .GetLoader("bad", () => new DataLoader<int, int>(_ => atOnce ? throw new ExecutionError("no") : Later(0).Then(int[] (_) => throw new ExecutionError("no"))))
            .Load(1));

        (await Run("{ authors { bad tags } }")).ShouldBe(
            "{authors:[{bad:null,tags:n1},{bad:null,tags:n2},{bad:null,tags:n3}]}", "authors.0.bad: no", "authors.1.bad: no", "authors.2.bad: no");
    }

    [Fact]
    public async Task InTurn_BesideBatchesAndInsideItself_NeverOverlaps()
    {
        _author.Field<IntGraphType>("count").ResolvePromise(context => context.InTurn(() => Db(context).Rows.CountAsync()));
        _author.Field<IntGraphType>("twice").ResolvePromise(context => context.InTurn(async () =>
            await context.InTurn(() => Db(context).Rows.CountAsync()) + (await Names(context, "tags").Load(1)).Length + await Db(context).Rows.CountAsync()));

        (await Run("{ authors { count books twice } }")).ShouldBe("{authors:[{count:3,books:n1,twice:8},{count:3,books:n2,twice:8},{count:3,books:n3,twice:8}]}");
    }

    [Fact]
    public async Task LoadersOfGraphQLNet_WithSerialBatches_TakeTurnsToo()
    {
        _author.Field<IntGraphType>("stock").Resolve(context =>
        {
            var db = Db(context);
            return (object)new GraphQL.DataLoader.SimpleDataLoader<int>(token => db.Rows.CountAsync(token));
        });

        (await Run("{ authors { stock } }")).ShouldBe("{authors:[{stock:3},{stock:3},{stock:3}]}");
    }

    [Fact]
    public async Task InScope_TwoBatches_RunInParallelAndDisposeTheirContexts()
    {
        Options.SerialBatches = false;
        var (contexts, both) = (new List<RowsDb>(), new TaskCompletionSource());
        _database.Statements.Delay = () => contexts.Count == 0 || (contexts.Count == 2 && both.TrySetResult()) ? Task.CompletedTask : both.Task;
        _author.Field<StringGraphType>("scoped").Argument<IntGraphType>("n").ResolvePromise(context =>
        {
            // begin-snippet: relay-in-scope
            var loader = context.GetLoader("names", context.GetArgument<int>("n"), () => DataLoader.FromDictionary<long, string>(
                ids => context.InScope(services => NamesById(services.GetRequiredService<RowsDb>(), ids))));
            // end-snippet
            return loader.Load(context.Source.Number);
        });

        (await Run("{ authors { a: scoped(n: 1) b: scoped(n: 2) } }")).ShouldBe("{authors:[{a:n1,b:n1},{a:n2,b:n2},{a:n3,b:n3}]}");

        contexts.Distinct().Count().ShouldBe(2);
        contexts.ForEach(db => Should.Throw<ObjectDisposedException>(() => db.Rows.Count()));

        Task<Dictionary<long, string>> NamesById(RowsDb db, IReadOnlyList<long> ids)
        {
            contexts.Add(db);
            return Fetch(db, "", ids);
        }
    }

    [Fact]
    public async Task InScope_WithNoScopes_SaysSo()
    {
        Query.Field<IntGraphType>("scoped").ResolvePromise(context => context.InScope(async _ => await Later(1)));

        (await Execute("{ scoped }", options => options.RequestServices = new System.ComponentModel.Design.ServiceContainer()))
            .Errors[0].InnerException.Message.ShouldContain("IServiceScopeFactory");
    }

    private static RowsDb Db(IResolveFieldContext context) => context.RequestServices.GetRequiredService<RowsDb>();

    private DataLoader<long, string> Names(IResolveFieldContext context, string name) =>
        context.GetLoader(name, () => DataLoader.FromDictionary<long, string>(ids => Fetch(Db(context), name, ids)));

    private async Task<Dictionary<long, string>> Fetch(RowsDb db, string name, IReadOnlyList<long> ids)
    {
        _log.Add($"{name} {string.Join(',', ids)}");
        var names = await db.Rows.Where(row => ids.Contains(row.Id)).ToDictionaryAsync(row => row.Id, row => row.Name);
        _log.Add($"{name} done");
        return names;
    }
}
