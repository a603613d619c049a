using Xunit.Abstractions;

namespace Promises.Differential;

public sealed class RandomProgramTests(V8 v8, ITestOutputHelper output) : IClassFixture<V8>
{
    [Fact]
    public void RandomPrograms_OnALoop_AgreeWithV8()
    {
        var (seed, count) = (Settings.Seed, checked(10_000 * Settings.Soak));
        var search = new Search(v8, () => new());
        var (calls, outcomes) = (new long[3], new long[3]);
        var programs = 0;

        foreach (var trial in search.RunRandom(seed, count))
        {
            programs++;
            if (trial.Difference is not null)
            {
                var small = search.Shrink(trial);
                Assert.Fail($"Program {programs} of PROMISE_SEED={seed} differs from V8. It shrinks to:\n\n{small.Script}\n{small.Difference}");
            }

            trial.V8.Calls.ForEach(call => calls[(int)trial.Analysis[call.Handler]]++);
            foreach (var promise in trial.V8.Outcomes.Keys)
            {
                outcomes[(int)trial.Analysis[promise]]++;
            }
        }

        output.WriteLine($"Seed {seed}, {programs} programs. Exact/early/open calls: {string.Join('/', calls)}; outcomes: {string.Join('/', outcomes)}.");
        programs.ShouldBe(count);

        // Agreement would mean little if the programs did nothing, or if the analysis excused much of what they do.
        calls[(int)Certainty.Exact].ShouldBeGreaterThan(4L * count);
        calls[(int)Certainty.Early].ShouldBeGreaterThan(count);
        calls[(int)Certainty.Open].ShouldBeLessThan(calls.Sum() / 20);
        outcomes[(int)Certainty.Open].ShouldBeLessThan(outcomes.Sum() / 20);
    }

    [Fact]
    public void Generator_Seed_DecidesThePrograms()
    {
        static string First(int seed) => new Generator(seed).Next().ToString();

        First(7).ShouldBe(First(7));
        First(7).ShouldNotBe(First(8));
    }
}
