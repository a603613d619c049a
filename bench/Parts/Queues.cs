using System.Threading.Channels;

namespace Promises.Benchmarks.Parts;

/// <summary>The queue alone: a callback and its state go in, and are run on one reader.</summary>
public abstract class QueueCase : LoopCase
{
    protected static readonly SendOrPostCallback Count = static state => ((QueueCase)state!).Ran++;

    private readonly int[] _counters = new int[96];

    protected SynchronizationContext Context { get; private set; } = null!;

    protected Channel<(SendOrPostCallback Callback, object State)> Jobs { get; } =
        Channel.CreateUnbounded<(SendOrPostCallback, object)>(new() { SingleReader = true });

    // In the middle of an array, so that counting shares no cache line with what the writing thread reads.
    protected ref int Ran => ref _counters[32];

    protected ref int Seen => ref _counters[64];

    protected override void OnEntered() => Context = SynchronizationContext.Current!;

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

[Row("the queue: jobs from its own thread", Burst)]
public class QueueOwnThread : QueueCase
{
    private const int Burst = 500;

    [Benchmark(Baseline = true, Description = "Channel")]
    public void WithChannel()
    {
        Ran = 0;
        Jobs.Writer.TryWrite((static self => ((QueueOwnThread)self!).Write(Burst), this));
        ReadChannel();
        Check(Ran, Burst);
    }

    protected override void RunInLoop()
    {
        Ran = 0;
        Context.Post(static self => ((QueueOwnThread)self!).Post(Burst), this);
        Loop.RunUntilIdle();
        Check(Ran, Burst);
    }
}

/// <summary>One thread writes bursts while the other polls, as a frame loop does. The writer keeps at most two bursts ahead.</summary>
[Row("the queue: jobs from another thread", Total)]
public class QueueOtherThread : QueueCase
{
    private const int Burst = 500;
    private const int Total = 200 * Burst;

    [Benchmark(Baseline = true, Description = "Channel")]
    public void WithChannel() => Run(Write, ReadChannel);

    protected override void RunInLoop() => Run(Post, () => Loop.RunUntilIdle());

    private void Run(Action<int> write, Action read)
    {
        Ran = 0;
        Seen = 0;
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

[Row("the queue: a drain with nothing to do")]
public class QueueIdle : QueueCase
{
    [Benchmark(Baseline = true, Description = "Channel")]
    public void WithChannel() => Check(Jobs.Reader.TryRead(out _) ? 1 : 0, 0);

    protected override void RunInLoop() => Check(Loop.RunUntilIdle(), 0);
}
