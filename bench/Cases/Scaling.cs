using System.ComponentModel;
using BenchmarkDotNet.Attributes;

namespace Promises.Benchmarks;

/// <summary>A case that runs at several sizes. The report divides its figures by <see cref="Size"/>.</summary>
public abstract class ScalingCase : LoopCase
{
    [Params(10_000, 100_000, 1_000_000)]
    public int Size { get; set; }
}

[Description("Then links")]
public class LongChain : ScalingCase
{
    [Benchmark(Baseline = true, Description = "Task")]
    public void Baseline() => Check(TaskChain(Size).Result, Size);

    [Benchmark]
    public void Ours()
    {
        using var scope = Loop.Enter();
        Check(Drain(PromiseChain(Size)), Size);
    }
}

[Description("All")]
public class WideAll : ScalingCase
{
    [Benchmark(Baseline = true, Description = "Task")]
    public void Baseline() => TaskAll(Size);

    [Benchmark]
    public void Ours() => PromiseAll(Size);
}
