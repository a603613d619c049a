namespace Promises.Benchmarks;

/// <summary>A case in which this library runs in a loop that is entered once and drained by hand, as in a game.</summary>
public abstract class LoopCase : Case
{
    private Action? _leave;

    protected PromiseLoop Loop { get; private set; } = null!;

    [GlobalSetup(Target = nameof(Ours))]
    public void EnterLoop() => Enter(new());

    [Benchmark(Description = Contender.Ours)]
    public void Ours() => RunInLoop();

#if !NET
    // Flow costs enough on Mono to deserve a column of its own.
    [GlobalSetup(Target = nameof(OursWithoutFlow))]
    public void EnterLoopWithoutFlow() => Enter(new(flowAsyncLocals: false));

    [Benchmark(Description = Contender.OursWithoutFlow)]
    public void OursWithoutFlow() => RunInLoop();
#endif

    [GlobalCleanup]
    public void LeaveLoop() => _leave?.Invoke();

    /// <summary>Is called once, with the loop entered, before anything is measured.</summary>
    protected virtual void OnEntered()
    {
    }

    /// <summary>Does the work once, drains <see cref="Loop"/>, and checks the result.</summary>
    protected abstract void RunInLoop();

    /// <summary>Drains the loop, which must fulfil <paramref name="result"/>, and gives its value.</summary>
    protected T Drain<T>(Promise<T> result)
    {
        Loop.RunUntilIdle();
        return result.Value;
    }

    private void Enter(PromiseLoop loop)
    {
        Loop = loop;
        _leave = loop.Enter().Dispose;
        OnEntered();
    }
}
