using GraphQL;
using GraphQL.Types;
using StarWars;

// With no arguments it serves http://127.0.0.1:5000/graphql. --port chooses another port; --print-schema prints the schema and ends.
await using var app = Server.Create(args);
if (args.Contains("--print-schema"))
{
    Console.WriteLine(app.Services.GetRequiredService<ISchema>().Print());
}
else
{
    await app.RunAsync();
}
