namespace Promises.Benchmarks.Programs;

/// <summary>A program of one thread, written with promises and with tasks. Hosted.cs runs some of them again on other hosts.</summary>
/// <param name="expected">The score of a run that did all its work.</param>
public abstract class LoopProgram<T>(long expected) : PeerCase
{
    /// <summary>How many reads one run makes.</summary>
    protected virtual int Reads => 0;

    [Benchmark(Baseline = true, Description = Contender.Task)]
    public void Tasks()
    {
        var result = WithTasks();
        while (TaskIo.Answer() > 0)
        {
        }

        Check(Score(result), expected);
    }

    internal void RunTasksOn(UiContext ui)
    {
        var result = WithTasks();
        ui.Pump();
        while (!result.IsCompleted)
        {
            TaskIo.Answer();
            ui.Pump();
        }

        Check(Score(result), expected);
    }

    internal void RunPromisesOn(UiContext ui)
    {
        var result = WithPromises();
        ui.Pump();

        // A pump may leave jobs behind: after a turn that ran out of time, the next is posted a moment later.
        while (result.State == PromiseState.Pending)
        {
            PromiseIo.Answer();
            ui.Pump();
        }

        Check(Score(result), expected);
    }

    internal void RunTasksInTaskRun(int runs) => Task.Run(() =>
    {
        for (var i = 0; i < runs; i++)
        {
            Tasks();
        }
    }).Wait();

    internal void RunPromisesInRunAsync(int runs) => PromiseLoop.RunAsync(async () =>
    {
        var here = PromiseScheduler.Current;
        for (var i = 0; i < runs; i++)
        {
            var result = WithPromises();
            var unanswered = Reads - PromiseIo.Answer();
            while (unanswered > 0)
            {
                await here.SwitchTo();
                unanswered -= PromiseIo.Answer();
            }

            await result;
            Check(Score(result), expected);
        }
    }).Get();

    protected sealed override void RunInLoop()
    {
        var result = WithPromises();
        do
        {
            Loop.RunUntilIdle();
        }
        while (PromiseIo.Answer() > 0);
        Check(Score(result), expected);
    }

    protected abstract Promise<T> WithPromises();

    protected abstract Task<T> WithTasks();

    /// <summary>The number that shows whether the work was done.</summary>
    protected abstract long Score(Promise<T> result);

    /// <inheritdoc cref="Score(Promise{T})"/>
    protected abstract long Score(Task<T> result);
}
