namespace Promises.Benchmarks;

/// <summary>One piece of work, done by this library and by what it is compared with.</summary>
/// <param name="name">Picks the case on the command line.</param>
/// <param name="title">Its row in the report.</param>
/// <param name="items">What the time and the bytes of one run are divided by.</param>
internal abstract class Case(string name, string title, int items = 1)
{
    public string Name => name;

    public string Title => title;

    public int Items => items;

    /// <summary>Sets the case up. Each contender does the same work and checks its result, so a wrong answer fails the run.</summary>
    public abstract IEnumerable<Contender> Contenders();

    public static void Check(long actual, long expected)
    {
        if (actual != expected)
        {
            Fail(actual, expected);
        }
    }

    /// <summary>A link as an expert writes it: no closure, no look-up of the scheduler, and no hop.</summary>
    protected static Task<TResult> Continue<T, TResult>(Task<T> task, Func<Task<T>, TResult> next) =>
        task.ContinueWith(next, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    protected static Action<int> Repeat(Action run) => times =>
    {
        for (var i = 0; i < times; i++)
        {
            run();
        }
    };

    protected static Contender Baseline(string name, Action run) => new(name, Repeat(run));

    protected static Contender Baseline(string name, Func<Task> run) => Baseline(name, () => run().GetAwaiter().GetResult());

    protected static Contender Ours(Action run) => Baseline(Contender.Ours, run);

    protected static Contender Ours(Func<Task> run) => Baseline(Contender.Ours, run);

    /// <summary>Starts the work in an entered loop, drains that by hand, and checks the value.</summary>
    protected static Contender OursInLoop<T>(Func<Promise<T>> start, Action<T> check)
    {
        var loop = new PromiseLoop();
        return new(Contender.Ours, times =>
        {
            using var scope = loop.Enter();
            for (var i = 0; i < times; i++)
            {
                var result = start();
                loop.RunUntilIdle();
                check(result.Value);
            }
        });
    }

    /// <summary>Ours in a loop of its own, and on Mono again in one that lets no <c>AsyncLocal</c> flow.</summary>
    /// <param name="prepare">Is called with the loop entered, and gives what runs the work a number of times.</param>
    protected static IEnumerable<Contender> OursInEachLoop(Func<PromiseLoop, Action<int>> prepare)
    {
        yield return Entered(Contender.Ours, new());
        if (Runtime.IsMono)
        {
            yield return Entered(Contender.OursWithoutFlow, new(flowAsyncLocals: false));
        }

        Contender Entered(string name, PromiseLoop loop)
        {
            using var preparing = loop.Enter();
            var run = prepare(loop);
            return new(name, times =>
            {
                using var running = loop.Enter();
                run(times);
            });
        }
    }

    private static void Fail(long actual, long expected) => throw new InvalidOperationException($"The result was {actual}, not {expected}.");
}

/// <summary>One way to do the work of a case.</summary>
internal sealed class Contender(string name, Action<int> run)
{
    public const string Ours = "ours";
    public const string OursWithoutFlow = "ours, flow off";

    public string Name => name;

    public void Run(int times) => run(times);
}
