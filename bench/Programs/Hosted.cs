namespace Promises.Benchmarks.Programs;

/// <summary>A program inside <c>PromiseLoop.RunAsync</c>, beside its tasks inside <c>Task.Run</c>.</summary>
public abstract class UnderRunAsync<T>(LoopProgram<T> program) : Case
{
    // Many runs go by for one blocking wait, so that waking the measuring thread is not what is measured.
    private const int Runs = 250;

    [Benchmark(Baseline = true, Description = Contender.Task, OperationsPerInvoke = Runs)]
    public void Tasks() => program.RunTasksInTaskRun(Runs);

    [Benchmark(Description = Contender.Ours, OperationsPerInvoke = Runs)]
    public void Ours() => program.RunPromisesInRunAsync(Runs);
}

/// <summary>As <see cref="UnderRunAsync{T}"/>, but the program is so short that it needs far more runs to hide the wait.</summary>
[Row("a deferred string and three `Then`s, under `RunAsync`")]
public class ThreeThensUnderRunAsync : Case
{
    private const int Runs = 50_000;

    private readonly ThreeThens _program = new();

    [Benchmark(Baseline = true, Description = Contender.Task, OperationsPerInvoke = Runs)]
    public void Tasks() => _program.RunTasksInTaskRun(Runs);

    [Benchmark(Description = Contender.Ours, OperationsPerInvoke = Runs)]
    public void Ours() => _program.RunPromisesInRunAsync(Runs);
}

[Row("100 workflows of five `async` calls that await I/O, under `RunAsync`")]
public class AsyncWorkflowsUnderRunAsync() : UnderRunAsync<Page>(new AsyncWorkflows());

[Row("100 workflows of five `Then`s that return promises, under `RunAsync`")]
public class ThenWorkflowsUnderRunAsync() : UnderRunAsync<Page>(new ThenWorkflows());

/// <summary>A program on a thread with a UI's context.</summary>
public abstract class OnUiThread<T>(LoopProgram<T> program) : Case
{
    private readonly UiContext _ui = UiContext.Instance;

    [GlobalSetup]
    public void InstallContext() => SynchronizationContext.SetSynchronizationContext(_ui);

    [GlobalCleanup]
    public void RemoveContext() => _ui.Uninstall();

    [Benchmark(Baseline = true, Description = Contender.Task)]
    public void Tasks() => program.RunTasksOn(_ui);

    [Benchmark(Description = Contender.Ours)]
    public void Ours() => program.RunPromisesOn(_ui);
}

[Row("a deferred string and three `Then`s, on a UI thread")]
public class ThreeThensOnUiThread() : OnUiThread<string>(new ThreeThens());

[Row("100 workflows of five `async` calls that await I/O, on a UI thread")]
public class AsyncWorkflowsOnUiThread() : OnUiThread<Page>(new AsyncWorkflows());

[Row("100 workflows of five `Then`s that return promises, on a UI thread")]
public class ThenWorkflowsOnUiThread() : OnUiThread<Page>(new ThenWorkflows());
