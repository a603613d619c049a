using System.Threading.Channels;

namespace Promises.Benchmarks.Cases;

/// <summary>The queue alone: a callback and its state go in, and are run on one reader.</summary>
internal abstract class QueueCase : Case
{
    protected static readonly SendOrPostCallback Count = static state => ((QueueCase)state!).Ran++;

    private readonly int[] _counters = new int[96];

    protected QueueCase(string name, string title, int jobs)
        : base(name, $"the queue: {title}", jobs)
    {
        using var scope = Loop.Enter();
        Context = SynchronizationContext.Current!;
    }

    protected PromiseLoop Loop { get; } = new();

    protected SynchronizationContext Context { get; }

    protected Channel<(SendOrPostCallback Callback, object State)> Jobs { get; } =
        Channel.CreateUnbounded<(SendOrPostCallback, object)>(new() { SingleReader = true });

    // In the middle of an array, so that counting shares no cache line with what the writing thread reads.
    protected ref int Ran => ref _counters[32];

    protected ref int Seen => ref _counters[64];

    public override IEnumerable<Contender> Contenders() => [Baseline("Channel", WithChannel), Ours(WithLoop)];

    protected abstract void WithChannel();

    protected abstract void WithLoop();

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

internal sealed class OwnThreadJobs() : QueueCase("queue-own", "jobs from its own thread", Burst)
{
    private const int Burst = 500;

    protected override void WithChannel()
    {
        Ran = 0;
        Jobs.Writer.TryWrite((static self => ((OwnThreadJobs)self!).Write(Burst), this));
        ReadChannel();
        Check(Ran, Burst);
    }

    protected override void WithLoop()
    {
        Ran = 0;
        Context.Post(static self => ((OwnThreadJobs)self!).Post(Burst), this);
        Loop.RunUntilIdle();
        Check(Ran, Burst);
    }
}

/// <summary>One thread writes bursts while the other polls, as a frame loop does. The writer keeps at most two bursts ahead.</summary>
internal sealed class OtherThreadJobs() : QueueCase("queue-other", "jobs from another thread", Total)
{
    private const int Burst = 500;
    private const int Total = 200 * Burst;

    protected override void WithChannel() => Run(Write, ReadChannel);

    protected override void WithLoop() => Run(Post, () => Loop.RunUntilIdle());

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

internal sealed class IdleDrain() : QueueCase("queue-idle", "a drain with nothing to do", 1)
{
    protected override void WithChannel() => Check(Jobs.Reader.TryRead(out _) ? 1 : 0, 0);

    protected override void WithLoop() => Check(Loop.RunUntilIdle(), 0);
}
