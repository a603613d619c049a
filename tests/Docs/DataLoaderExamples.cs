using Promises.Combinators;

namespace Promises.Examples;

public class DataLoaderExamples : Example
{
    private static readonly User[] s_users = [new(1, "Ada", 3), new(2, "Bob", 4), new(3, "Cy"), new(4, "Di")];

    private readonly List<string> _batches = [];

    [Fact]
    public void DependentLoads_CostOneBatchALevel()
    {
        // begin-snippet: loader-levels
        var users = new DataLoader<int, User>(ids => FetchUsers(ids));   // one user for each id, in order

        Promise<string> ManagerOf(int id) => users.Load(id)
            .Then(user => users.Load(user.ManagerId))
            .Then(manager => manager.Name);

        // FetchUsers is called twice: with 1 and 2, then with the ids of both managers.
        string[] names = PromiseLoop.Run(() => Promise.All(ManagerOf(1), ManagerOf(2), ManagerOf(1)));
        // end-snippet

        names.ShouldBe(["Cy", "Di", "Cy"]);
        _batches.ShouldBe(["1,2", "3,4"]);
    }

    [Fact]
    public void FromDictionary_FillsInMissingKeys() => Run(async () =>
    {
        // begin-snippet: loader-dictionary
        var users = DataLoader.FromDictionary<int, User>(
            ids => QueryUsersAsync(ids),   // a Task<Dictionary<int, User>> of those that exist
            new DataLoaderOptions<int> { MaxBatchSize = 500 },
            ifMissing: id => null);

        User[] found = await users.LoadMany([1, 99]);   // Ada and null
        // end-snippet

        found.ShouldBe([s_users[0], null]);
    });

    [Fact]
    public void FromSettlements_FailsOneKey() => Run(async () =>
    {
        static Promise<User> Check(User user) => user.Id == 2 ? Promise.Reject<User>(new UnauthorizedAccessException()) : Promise.Resolve(user);

        // begin-snippet: loader-settlements
        var users = DataLoader.FromSettlements<int, User>(ids => FetchUsers(ids)
            .Then(fetched => Promise.AllSettled(fetched.Select(Check))));   // Check rejects for user 2

        Settlement<User>[] outcomes = await Promise.AllSettled(users.Load(1), users.Load(2));
        // end-snippet

        outcomes[0].Value.Name.ShouldBe("Ada");
        (await ReasonOf(users.Load(2))).ShouldBeSameAs(outcomes[1].Reason);
        _batches.ShouldBe(["1,2"]);
    });

    [Fact]
    public void ClearAndPrime_ReplaceAValue() => Run(async () =>
    {
        var users = new DataLoader<int, User>(ids => FetchUsers(ids));

        // begin-snippet: loader-prime
        var renamed = await users.Load(1) with { Name = "Ada L." };
        users.Clear(1).Prime(1, renamed);
        // end-snippet

        (await users.Load(1)).Name.ShouldBe("Ada L.");
        _batches.ShouldBe(["1"]);
    });

    private Promise<List<User>> FetchUsers(IReadOnlyList<int> ids)
    {
        _batches.Add(string.Join(',', ids));
        return Promise.Resolve(ids.Select(id => s_users[id - 1]).ToList());
    }

    private static Task<Dictionary<int, User>> QueryUsersAsync(IReadOnlyList<int> ids) =>
        Task.FromResult(s_users.Where(user => ids.Contains(user.Id)).ToDictionary(user => user.Id));
}
