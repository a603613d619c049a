using System.Net;
using GraphQL;
using GraphQL.Execution;
using Promises.Relay;

namespace StarWars;

public static partial class Server
{
    public static WebApplication Create(string[] args)
    {
        var builder = WebApplication.CreateSlimBuilder(args);
        var port = builder.Configuration.GetValue("port", 5000);
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

        builder.Services.AddSingleton(_ => Seed.OpenDatabase());
        builder.Services.AddSingleton<Database>();
        builder.Services.AddGraphQL(graphQL => graphQL
            .AddSchema<StarWarsSchema>()
            .AddGraphTypes(typeof(Server).Assembly)
            .AddSystemTextJson()
            .AddUnhandledExceptionHandler(LogFailure)
            .AddPromiseRelay());

        var app = builder.Build();
        app.Services.GetRequiredService<Database>(); // Creates it now, not at the first request.
        app.UseGraphQL("/graphql");
        return app;
    }

    // The client is told only that the field failed, so the reason has to go somewhere.
    private static void LogFailure(UnhandledExceptionContext failure) =>
        LogFailure(failure.ExecutionOptions.RequestServices!.GetRequiredService<ILogger<StarWarsSchema>>(), failure.Exception);

    [LoggerMessage(LogLevel.Error, "A resolver failed.")]
    private static partial void LogFailure(ILogger logger, Exception reason);
}
