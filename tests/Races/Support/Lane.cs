using System.Collections.Concurrent;

namespace Promises.Races;

/// <summary>
/// Handlers that must run one at a time on one scheduler. Each checks that it runs once, alone, on that scheduler and
/// with the <see cref="AsyncLocal{T}"/> value of its <c>Then</c>, and records what it saw.
/// </summary>
internal sealed class Lane(Race race, PromiseScheduler scheduler)
{
    private static readonly AsyncLocal<string> s_attachedAs = new();

    private readonly ConcurrentQueue<(string Name, string Seen)> _runs = new();
    private int _running;

    public PromiseScheduler Scheduler => scheduler;

    /// <summary>Whether handlers may run on the pool instead, because the loop ends during the race.</summary>
    public bool MayMoveToPool { get; init; }

    public string[] Order => [.. _runs.Select(run => run.Name)];

    public static Lane On(Host host, Race race)
    {
        if (host != Host.Loop)
        {
            return new(race, host == Host.Pool ? PromiseScheduler.ThreadPool : new Dispatcher());
        }

        var loop = new PromiseLoop();
        race.Thread(() => loop.RunUntilIdle());
        return new(race, loop);
    }

    /// <summary>Attaches one handler for each name, in order.</summary>
    public void Then<T>(Promise<T> promise, params string[] names) => scheduler.Within(() =>
    {
        foreach (var name in names)
        {
            s_attachedAs.Value = name;
            promise.Then(value => Record(name, $"{value}"), reason => Record(name, reason.GetType().Name));
            s_attachedAs.Value = null;
        }
    });

    /// <summary>
    /// Checks that these handlers ran and no others, and that all saw <paramref name="seen"/>. Each list is in the order
    /// of its <c>Then</c> calls, which is the order they must have run in.
    /// </summary>
    public void ShouldHaveRun(string seen, params string[][] orders)
    {
        var names = orders.SelectMany(order => order).Distinct().ToArray();
        (scheduler as PromiseLoop)?.RunUntilIdle();
        race.Eventually(() => _runs.Count >= names.Length, () => $"Lost handlers: {string.Join(", ", names.Except(Order))}.");

        var ran = Order;
        Assert.Equal(names.Order(), ran.Order());
        Assert.All(orders, order => Assert.Equal(order, ran.Where(order.Contains)));
        Assert.All(_runs, run => Assert.Equal(seen, run.Seen));
    }

    private void Record(string name, string seen)
    {
        var isAlone = Interlocked.Increment(ref _running) == 1;
        Hooks.Interleave();
        var current = PromiseScheduler.Current;
        race.Expect(isAlone, $"{name} ran at the same time as another handler.");
        race.Expect(current == scheduler || (MayMoveToPool && current == PromiseScheduler.ThreadPool), $"{name} ran on {current}.");
        race.Expect(s_attachedAs.Value == name, $"{name} ran with the AsyncLocal values of another job.");
        race.Expect(_runs.All(run => run.Name != name), $"{name} ran twice.");
        _runs.Enqueue((name, seen));
        Interlocked.Decrement(ref _running);
    }
}
