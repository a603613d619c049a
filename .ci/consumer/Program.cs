// A new user's first program, with a call into each package.
using Promises;
using Promises.Combinators;
using Promises.Relay;

PromiseLoop.Run(() =>
{
    var chain = Oath.MapLimit([1, 2, 3], 2, (n, _) => Task.Run(() => n * n))
        .Then(squares => Connections.FromList(squares, new ConnectionArgs(Last: 2)))
        .Then(page => Console.WriteLine(string.Join(" ", page.Items!)))
        .Then(() => Promise.Reject(new IOException("The disk is full.")))
        .Catch(error => Console.WriteLine(error.Message));
    Console.WriteLine("Handlers run later.");
    return chain;
});
