using System.ComponentModel;
using System.Threading.Channels;
using BenchmarkDotNet.Attributes;

namespace Promises.Benchmarks;

/// <summary>The queue alone: a callback and its state go in, and are run on one reader.</summary>
public abstract class QueueCase : LoopCase
{
    protected static readonly SendOrPostCallback Count = static state => ((QueueCase)state!).Ran++;

    private readonly int[] _counters = new int[96];

    protected QueueCase()
    {
        using var scope = Loop.Enter();
        Context = SynchronizationContext.Current!;
    }

    protected SynchronizationContext Context { get; }

    protected Channel<(SendOrPostCallback Callback, object State)> Jobs { get; } =
        Channel.CreateUnbounded<(SendOrPostCallback, object)>(new() { SingleReader = true });

    // In the middle of an array, so that counting shares no cache line with what the writing thread reads.
    protected ref int Ran => ref _counters[32];

    protected ref int Seen => ref _counters[64];

    protected void ReadChannel()
    {
        while (Jobs.Reader.TryRead(out var job))
        {
            job.Callback(job.State);
        }
    }

    protected void Write(int jobs)
    {
        for (var i = 0; i < jobs; i++)
        {
            Jobs.Writer.TryWrite((Count, this));
        }
    }

    protected void Post(int jobs)
    {
        for (var i = 0; i < jobs; i++)
        {
            Context.Post(Count, this);
        }
    }
}

[Description("Queue: jobs from its own thread")]
public class OwnThreadJobs : QueueCase
{
    private const int Burst = 500;

    [Benchmark(Baseline = true, OperationsPerInvoke = Burst, Description = "Channel")]
    public void Baseline()
    {
        Ran = 0;
        Jobs.Writer.TryWrite((static self => ((OwnThreadJobs)self!).Write(Burst), this));
        ReadChannel();
        Check(Ran, Burst);
    }

    [Benchmark(OperationsPerInvoke = Burst)]
    public void Ours()
    {
        Ran = 0;
        Context.Post(static self => ((OwnThreadJobs)self!).Post(Burst), this);
        Loop.RunUntilIdle();
        Check(Ran, Burst);
    }
}

/// <summary>One thread writes bursts while the other polls, as a frame loop does. The writer keeps at most two bursts ahead.</summary>
[Description("Queue: jobs from another thread")]
public class OtherThreadJobs : QueueCase
{
    private const int Burst = 500;
    private const int Total = 200 * Burst;

    [Benchmark(Baseline = true, OperationsPerInvoke = Total, Description = "Channel")]
    public void Baseline() => Run(Write, ReadChannel);

    [Benchmark(OperationsPerInvoke = Total)]
    public void Ours() => Run(Post, () => Loop.RunUntilIdle());

    private void Run(Action<int> write, Action read)
    {
        Ran = Seen = 0;
        var writer = Task.Run(() =>
        {
            for (var written = 0; written < Total; written += Burst)
            {
                while (written - Volatile.Read(ref Seen) > Burst)
                {
                    Thread.SpinWait(1);
                }

                write(Burst);
            }
        });
        while (Ran < Total)
        {
            read();
            Volatile.Write(ref Seen, Ran);
            Thread.SpinWait(20);
        }

        writer.Wait();
        Check(Ran, Total);
    }
}

[Description("Queue: a drain with nothing to do")]
public class IdleDrain : QueueCase
{
    [Benchmark(Baseline = true, Description = "Channel")]
    public void Baseline() => Check(Jobs.Reader.TryRead(out _) ? 1 : 0, 0);

    [Benchmark]
    public void Ours() => Check(Loop.RunUntilIdle(), 0);
}
