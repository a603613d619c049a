// begin-snippet: hello
using Promises;

Promise.UnhandledRejection += (_, e) => Console.WriteLine($"Unhandled: {e.Reason.Message}");
using var loop = new PromiseLoop();
var level = Promise.WithResolvers<string>();
using (loop.Enter())
{
    level.Promise.Then(name => $"Entering the {name}").Done(text => Console.WriteLine(text));
    _ = level.Promise.Then(name => throw new IOException($"the {name} has no map"));
}

await Task.Run(() => level.Resolve("harbour"));   // Another thread settles it, and no handler runs.
Console.WriteLine("Next frame");
loop.RunUntilIdle();                              // They run here, in order, and the failure is reported.
// end-snippet
