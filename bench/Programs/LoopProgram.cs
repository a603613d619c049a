namespace Promises.Benchmarks.Programs;

/// <summary>A program of one thread, written with promises and with tasks. Ours runs in an entered loop that is drained by hand.</summary>
internal abstract class LoopProgram<T>(string name, string title, long expected) : Case(name, title)
{
    /// <summary>How many reads one run makes.</summary>
    protected virtual int Reads => 0;

    public override IEnumerable<Contender> Contenders() =>
    [
        new("Task", RunTasks),
        .. OursInEachLoop(loop => times =>
        {
            for (var i = 0; i < times; i++)
            {
                var result = WithPromises();
                do
                {
                    loop.RunUntilIdle();
                }
                while (PromiseIo.Answer() > 0);
                Check(Score(result), expected);
            }
        }),
    ];

    /// <summary>The program inside <c>PromiseLoop.RunAsync</c>, beside the tasks inside <c>Task.Run</c>.</summary>
    public Case UnderRunAsync() => new Hosted($"{Name}-runasync", $"{Title}, under `RunAsync`", [
        new("Task", times => Task.Run(() => RunTasks(times)).Wait()),
        new(Contender.Ours, times => PromiseLoop.RunAsync(async () =>
        {
            var here = PromiseScheduler.Current;
            for (var i = 0; i < times; i++)
            {
                var result = WithPromises();
                for (var left = Reads; (left -= PromiseIo.Answer()) > 0;)
                {
                    await here.SwitchTo();
                }

                await result;
                Check(Score(result), expected);
            }
        }).Get()),
    ]);

    /// <summary>Both on a thread with a UI's context.</summary>
    public Case OnUiThread()
    {
        var ui = new UiContext();
        return new Hosted($"{Name}-ui", $"{Title}, on a UI thread", [
            new("Task", times => ui.Run(() =>
            {
                for (var i = 0; i < times; i++)
                {
                    var result = WithTasks();
                    do
                    {
                        ui.Pump();
                    }
                    while (TaskIo.Answer() > 0);
                    Check(Score(result), expected);
                }
            })),
            new(Contender.Ours, times => ui.Run(() =>
            {
                for (var i = 0; i < times; i++)
                {
                    var result = WithPromises();
                    do
                    {
                        ui.Pump();
                    }
                    while (PromiseIo.Answer() > 0);
                    Check(Score(result), expected);
                }
            })),
        ]);
    }

    protected abstract Promise<T> WithPromises();

    protected abstract Task<T> WithTasks();

    /// <summary>The number that shows whether the work was done.</summary>
    protected abstract long Score(Promise<T> result);

    protected abstract long Score(Task<T> result);

    private void RunTasks(int times)
    {
        for (var i = 0; i < times; i++)
        {
            var result = WithTasks();
            while (TaskIo.Answer() > 0)
            {
            }

            Check(Score(result), expected);
        }
    }

    private sealed class Hosted(string name, string title, Contender[] contenders) : Case(name, title)
    {
        public override IEnumerable<Contender> Contenders() => contenders;
    }
}
