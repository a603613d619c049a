namespace Promises.Differential;

/// <summary>Runs programs on V8 and on an interpreter, and looks for one on which they differ.</summary>
internal sealed class Search(V8 v8, Func<Interpreter> interpreter)
{
    private const int BatchSize = 500;

    public IEnumerable<Trial> RunRandom(int seed, int count)
    {
        var generator = new Generator(seed);
        return Run(Enumerable.Range(0, count).Select(_ => generator.Next()));
    }

    public IEnumerable<Trial> Run(IEnumerable<Script> scripts) => scripts
        .Chunk(BatchSize)
        .SelectMany(batch => batch.Zip(v8.Run(batch), (script, trace) => new Trial(script, trace, interpreter().Run(script))));

    public Trial Shrink(Trial failed)
    {
        var script = Shrinker.Shrink(failed.Script, cuts => Run(cuts).FirstOrDefault(trial => trial.Difference is not null)?.Script);
        return Run([script]).Single();
    }
}
