namespace Promises.Tests;

public class AggregateScaleTests
{
    [Theory]
    [InlineData(100_000, true)]
    [InlineData(100_000, false)]
    [InlineData(1_000_000, true)]
    [InlineData(1_000_000, false)]
    public void Aggregates_ManyInputsSettledOnTwoThreads_CompleteOnASmallStack(int count, bool settledAlready) => Threads.Run(() =>
    {
        var deferreds = Enumerable.Range(0, count).Select(_ => Promise.WithResolvers<int>()).ToArray();
        Action Settler(int start) => () =>
        {
            for (var i = start; i < count; i += 2)
            {
                deferreds[i].Resolve(i);
            }
        };

        if (settledAlready)
        {
            Threads.Run(Settler(0), Settler(1));
        }

        var inputs = deferreds.Select(d => d.Promise);
        var results = Promise.Join(
            Promise.All(inputs), Promise.AllSettled(inputs), Promise.Race(inputs), Promise.Any(inputs), Promise.ForDictionary(inputs.Index().ToDictionary()));
        Threads.Run(Settler(0), Settler(1));
        var (all, settled, race, any, dictionary) = results.Get(Threads.Patience);
        all.SequenceEqual(Enumerable.Range(0, count)).ShouldBeTrue();
        settled.Select(s => s.Value).SequenceEqual(all).ShouldBeTrue();
        dictionary.Count(pair => pair.Key == pair.Value).ShouldBe(count);
        Math.Max(race, any).ShouldBeLessThan(count);
    });

    [Fact]
    public void Race_ManyOpenAtOnceOnOneLoser_DetachesInLinearTime()
    {
        var shutdown = Promise.WithResolvers<int>();
        var work = Enumerable.Range(0, 300_000).Select(_ => Promise.WithResolvers<int>()).ToList();
        var races = work.ConvertAll(d => Promise.Race(d.Promise, shutdown.Promise));
        work[..^10].ForEach(d => d.Resolve(1));
        shutdown.Resolve(2);
        races.Sum(race => race.Value).ShouldBe(300_010);
    }
}
