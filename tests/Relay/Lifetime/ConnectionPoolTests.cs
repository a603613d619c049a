using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Promises.Relay.Tests;

/// <summary>The manual's set-up on Kestrel, with a small pool of PostgreSQL connections, and clients that hang up at random.</summary>
public sealed class ConnectionPoolTests : IDisposable
{
    private const int PoolSize = 5, Clients = 8, RequestsEach = 25;

    // Each has what a patient client must get. "$n" tells the server which client to signal when the first statement is due.
    private static readonly (string Query, string Shape, string[] Errors)[] s_requests =
    [
        ("query($n: Int!) { name(n: $n) }", "{name:n1}", []),
        ("query($n: Int!) { a: count(n: $n) b: count(n: $n) c: count(n: $n) name(n: $n) }", "{a:3,b:3,c:3,name:n1}", []),
        ("query($n: Int!) { missing(n: $n) }", "{missing:null}", ["missing: no such row"]),
        ("mutation($n: Int!) { missing(n: $n) write }", "{missing:null,write:3}", ["missing: no such row"]),
    ];

    private readonly Database _database = new();
    private readonly Warnings _warnings = new();
    private readonly ConcurrentQueue<Exception> _failures = [];
    private readonly ConcurrentDictionary<int, TaskCompletionSource> _arrivals = [];
    private int _statementsCancelled;

    public void Dispose()
    {
        _database.Dispose();
        _warnings.Dispose();
    }

    [PostgresTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Clients_ThatHangUpAtRandom_LeaveEveryConnectionFreeAndDisturbNobody(bool poolsContexts)
    {
        _database.Add(Enumerable.Range(1, 3).Select(id => new Row { Id = id, Name = $"n{id}" }));
        await using var server = await Start(poolsContexts);

        await Task.WhenAll(Enumerable.Range(0, Clients).Select(client => RunClient(server, client)));

        await UseConnectionsAtOnce(server.Services, PoolSize);
        _statementsCancelled.ShouldBeGreaterThan(0);
        _failures.ShouldBeEmpty();
        _warnings.Lines.ShouldBeEmpty();
    }

    private static RowsDb Db(IResolveFieldContext context) => context.RequestServices.GetRequiredService<RowsDb>();

    // Opening waits for a free connection, and fails if the pool has lost one.
    private static async Task UseConnectionsAtOnce(IServiceProvider services, int count)
    {
        if (count > 0)
        {
            await using var scope = services.CreateAsyncScope();
            var db = scope.ServiceProvider.GetRequiredService<RowsDb>();
            await db.Database.OpenConnectionAsync();
            (await db.Rows.CountAsync()).ShouldBe(3);
            await UseConnectionsAtOnce(services, count - 1);
            await db.Database.CloseConnectionAsync();
        }
    }

    private async Task RunClient(Loopback server, int client)
    {
        var random = new Random(client);
        for (var n = client * RequestsEach; n < (client + 1) * RequestsEach; n++)
        {
            var (query, shape, errors) = s_requests[random.Next(s_requests.Length)];
            var arrival = _arrivals[n] = new(TaskCreationOptions.RunContinuationsAsynchronously);
            using var connection = new CancellationTokenSource();
            var reply = server.Post(query, new { n }, connection.Token);
            if (random.Next(2) == 0)
            {
                await arrival.Task.OrHang();
                connection.CancelAfter(random.Next(15));
            }

            try
            {
                (await reply).ShouldBe(shape, errors);
            }
            catch (OperationCanceledException) when (connection.IsCancellationRequested)
            {
            }
        }
    }

    private Task<Loopback> Start(bool poolsContexts)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));

        // EF Core logs an error for a connection whose opening was cancelled.
        builder.Logging.ClearProviders().AddProvider(_warnings).AddFilter("Microsoft.EntityFrameworkCore", LogLevel.None);
        void Configure(DbContextOptionsBuilder db) => db.UseNpgsql($"{_database.ConnectionString};Maximum Pool Size={PoolSize};Timeout=90");
        if (poolsContexts)
        {
            builder.Services.AddDbContextPool<RowsDb>(Configure);
        }
        else
        {
            builder.Services.AddDbContext<RowsDb>(Configure);
        }

        builder.Services.AddGraphQL(graphQL => graphQL
            .AddSchema(services => new Schema(services) { Query = Root("Query"), Mutation = Root("Mutation") })
            .AddSystemTextJson()
            .AddUnhandledExceptionHandler(failure => _failures.Enqueue(failure.Exception))
            .AddPromiseRelay(new() { SerialBatches = true, StopTimeout = TimeSpan.FromMinutes(1) }));
        var app = builder.Build();
        app.UseGraphQL();
        return Loopback.Start(app);
    }

    private ObjectGraphType Root(string name)
    {
        var root = new ObjectGraphType { Name = name };
        root.Field<StringGraphType>("name").Argument<IntGraphType>("n").ResolvePromise(context => Names(context, "names").Load(1));
        root.Field<IntGraphType>("count").Argument<IntGraphType>("n").ResolvePromise(context => context.InTurn(async () => (await SlowRows(context)).Count));
        root.Field<StringGraphType>("missing").Argument<IntGraphType>("n").ResolvePromise(context =>
            Promise.All(Names(context, "first").Load(99), Names(context, "second").Load(1)));
        root.Field<IntGraphType>("write").ResolvePromise(context =>
            Db(context).Rows.ExecuteUpdateAsync(row => row.SetProperty(each => each.IsOn, true), context.CancellationToken));
        return root;
    }

    private DataLoader<long, string> Names(IResolveFieldContext context, string loader) => context.GetLoader(loader, () => DataLoader.FromDictionary<long, string>(
        async _ => (await SlowRows(context)).ToDictionary(row => row.Id, row => row.Name),
        ifMissing: _ => throw new ExecutionError("no such row")));

    private async Task<List<Row>> SlowRows(IResolveFieldContext context)
    {
        _arrivals[context.GetArgument<int>("n")].TrySetResult();
        try
        {
            return await Db(context).Rows.FromSqlRaw("""SELECT "Rows".* FROM "Rows", pg_sleep(0.01)""").ToListAsync(context.CancellationToken);
        }
        catch (OperationCanceledException)
        {
            Interlocked.Increment(ref _statementsCancelled);
            throw;
        }
    }
}
