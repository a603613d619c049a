using GraphQL;
using GraphQL.Execution;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Promises.Relay;

namespace StarWars;

/// <summary>Puts the server together: its address, its database and its schema.</summary>
public static partial class Server
{
    /// <param name="args">The command line.</param>
    /// <param name="configure">Adds services of the caller's.</param>
    public static WebApplication Create(string[] args, Action<IServiceCollection>? configure = null)
    {
        var builder = WebApplication.CreateSlimBuilder(args);
        if (string.IsNullOrEmpty(builder.Configuration["urls"]) || args.Any(arg => arg.Split('=')[0] == "--port"))
        {
            builder.WebHost.UseUrls($"http://127.0.0.1:{builder.Configuration.GetValue("port", 5000)}");
        }

        builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning).AddFilter("Microsoft.EntityFrameworkCore", LogLevel.Warning);
        builder.Services.AddSingleton(_ => Seed.OpenDatabase());
        builder.Services.AddSingleton<ShipFeed>();
        builder.Services.AddDbContext<StarWarsDb>((services, db) => ChooseDatabase(db, builder.Configuration["postgres"], services));
        builder.Services.AddGraphQL(graphQL => graphQL
            .AddSchema<StarWarsSchema>()
            .AddGraphTypes(typeof(Server).Assembly)
            .AddSystemTextJson()
            .AddUnhandledExceptionHandler(LogFailure)
            .AddPromiseRelay(new() { SerialBatches = true, DefaultPageSize = 100 }));
        configure?.Invoke(builder.Services);

        var app = builder.Build();
        using (var scope = app.Services.CreateScope())
        {
            Seed.Fill(scope.ServiceProvider.GetRequiredService<StarWarsDb>());
        }

        app.UseWebSockets();
        app.UseGraphQL("/graphql");
        app.UseGraphQLGraphiQL("/", new() { GraphQLEndPoint = "/graphql", SubscriptionsEndPoint = "/graphql", GraphQLWsSubscriptions = true });
        return app;
    }

    private static void ChooseDatabase(DbContextOptionsBuilder db, string? postgres, IServiceProvider services)
    {
        if (string.IsNullOrEmpty(postgres))
        {
            db.UseSqlite(services.GetRequiredService<SqliteConnection>().ConnectionString);
        }
        else
        {
            db.UseNpgsql(postgres);
        }

        db.UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking);
    }

    // The client is told only that the field failed, so the reason has to go somewhere.
    private static void LogFailure(UnhandledExceptionContext failure) =>
        LogFailure(failure.ExecutionOptions.RequestServices!.GetRequiredService<ILogger<StarWarsSchema>>(), failure.Exception);

    [LoggerMessage(LogLevel.Error, "A resolver failed.")]
    private static partial void LogFailure(ILogger logger, Exception reason);
}
