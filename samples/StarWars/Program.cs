using GraphQL;
using GraphQL.Types;
using StarWars;

// With no arguments it serves GraphiQL at http://127.0.0.1:5000, and GraphQL at /graphql. --port chooses another port, and --urls any
// addresses. The data is in memory, unless --postgres gives a connection string. --print-schema prints the schema and ends.
await using var app = Server.Create(args);
if (args.Contains("--print-schema"))
{
    Console.WriteLine(app.Services.GetRequiredService<ISchema>().Print());
}
else
{
    await app.RunAsync();
}
