// begin-snippet: hello
using Promises;

decimal total = await FindUserId("Ada")             // a Promise<int>: a result that comes later
    .Then(id => FetchOrdersAsync(id))               // a Task that a step returns is waited for
    .Then(orders => orders.Sum())
    .Catch((KeyNotFoundException _) => 0m)          // other failures pass on
    .Finally(() => Console.WriteLine("Finished"));
Console.WriteLine($"Total: {total}");

static Promise<int> FindUserId(string name) => Promise.Resolve(name.Length);
static Task<decimal[]> FetchOrdersAsync(int id) => Task.Run<decimal[]>(() => [12m, 30m]);
// end-snippet
