using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>Each runs on a small stack, so recursion fails it, and anything quadratic runs out of patience.</summary>
public class CombinatorScaleTests
{
    // Each gives the number of inputs, by way of every value, which is 1.
    private static readonly Dictionary<string, Func<Promise<int>[], Promise<int>>> Calls = new()
    {
        ["All"] = inputs => Sum(Oath.All(inputs)),
        ["Any"] = inputs => Oath.Any(inputs).Then(x => x * inputs.Length),
        ["Race"] = inputs => Oath.Race(inputs).Then(x => x * inputs.Length),
        ["Ignore"] = inputs => Sum(Oath.Ignore(inputs)),
        ["Map"] = inputs => Sum(Oath.Map(inputs, x => x)),
        ["Filter"] = inputs => Sum(Oath.Filter(inputs, _ => true)),
        ["Reduce"] = inputs => Oath.Reduce(inputs, 0, (sum, x) => sum + x),
        ["InCompletionOrder"] = inputs => Oath.InCompletionOrder(inputs).CountAsync(outcome => outcome.Value == 1).ToPromise(),
        ["MapLimit"] = inputs => Sum(Oath.MapLimit(inputs, int.MaxValue, (input, _) => input)),
        ["RateLimit"] = inputs => Oath.RateLimit(8, Closures(inputs)).Then(outcomes => outcomes.Sum(outcome => outcome.Value)),
        ["Sequence"] = inputs => Sum(Oath.Sequence(Closures(inputs))),
        ["DataLoader"] = inputs => Sum(new DataLoader<int, int>(keys => Promise.All(keys.Select(key => inputs[key]))).LoadMany(Enumerable.Range(0, inputs.Length))),
    };

    public static EveryCase Cases => new();

    [Theory]
    [MemberData(nameof(Cases))]
    public void ManyInputs_InALoop(string name, int count, bool areSettled) => Threads.Run(() =>
    {
        var inputs = new Deferred<int>[count];
        for (var i = 0; i < count; i++)
        {
            inputs[i] = Promise.WithResolvers<int>();
            _ = areSettled && inputs[i].Resolve(1);
        }

        PromiseLoop.Run(() =>
        {
            PromiseScheduler.Current.OnIdle(() => Array.ForEach(inputs, input => input.Resolve(1)));
            return Calls[name](Array.ConvertAll(inputs, input => input.Promise));
        }).ShouldBe(count);
    });

    [Fact]
    public void Retry_ManyAttempts() => Threads.Run(() =>
    {
        var error = new IOException();
        PromiseLoop.Run(() => Oath.Retry(n => n < 100_000 ? Promise.Reject<int>(error) : Promise.Resolve(n), int.MaxValue)).ShouldBe(100_000);
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void CancellablePromises_NestedDeep_SettleAndCancel(bool cancel) => Threads.Run(() => PromiseLoop.Run(() =>
    {
        var work = Promise.WithResolvers<int>();
        var innermost = new CancellablePromise<int>(_ => work.Promise);
        var outermost = Enumerable.Range(0, 100_000).Aggregate(innermost, (inner, _) => new CancellablePromise<int>(_ => inner));
        _ = cancel ? outermost.Cancel() : work.Resolve(1);
        return Oath.Always(outermost).Then(outcome => (outcome.IsRejected, innermost.IsCancelled).ShouldBe((cancel, cancel)));
    }));

    private static Promise<int> Sum(Promise<int[]> values) => values.Then(array => array.Sum());

    private static IEnumerable<Func<Promise<int>>> Closures(Promise<int>[] inputs) => inputs.Select(input => new Func<Promise<int>>(() => input));

    public sealed class EveryCase : TheoryData<string, int, bool>
    {
        public EveryCase()
        {
            foreach (var name in Calls.Keys)
            {
                foreach (var count in new[] { 100_000, 1_000_000 })
                {
                    Add(name, count, true);
                    Add(name, count, false);
                }
            }
        }
    }
}
