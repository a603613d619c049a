using Microsoft.Extensions.Time.Testing;

namespace Promises.Tests.Combinators;

/// <summary>What the tests of the combinators share.</summary>
public abstract class OathTest : LoopTest
{
    protected static TimeSpan Second => TimeSpan.FromSeconds(1);

    protected Exception Error { get; } = new IOException("first");

    protected Exception OtherError { get; } = new IOException("second");

    protected Clock Time { get; } = new();

    protected static Deferred<int>[] Pending(int count) => [.. Enumerable.Range(0, count).Select(_ => Promise.WithResolvers<int>())];

    protected static Promise<int>[] PromisesOf(Deferred<int>[] deferreds) => Array.ConvertAll(deferreds, deferred => deferred.Promise);

    protected static Promise<int> Never() => Promise.WithResolvers<int>().Promise;

    protected static void ShouldRefuse<TException>(string parameter, Func<object> call)
        where TException : ArgumentException =>
        Assert.Throws<TException>(call).ParamName.ShouldBe(parameter);

    protected IEnumerable<T> ThenThrow<T>(params T[] items)
    {
        foreach (var item in items)
        {
            yield return item;
        }

        throw Error;
    }

    /// <summary>Moves the clock, with the loop drained before and after.</summary>
    protected void Advance(TimeSpan time)
    {
        Loop.RunUntilIdle();
        Time.Advance(time);
        Loop.RunUntilIdle();
    }
}

/// <summary>Fake time that knows which timers were asked for, and how many are not yet disposed.</summary>
public sealed class Clock : FakeTimeProvider
{
    private int _liveTimers;

    public int LiveTimers => Volatile.Read(ref _liveTimers);

    public List<TimeSpan> Waits { get; } = [];

    public Exception Failure { get; set; }

    public Exception DisposeFailure { get; set; }

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        if (Failure is not null)
        {
            throw Failure;
        }

        period.ShouldBe(Timeout.InfiniteTimeSpan);
        Waits.Add(dueTime);
        Interlocked.Increment(ref _liveTimers);
        return new CountedTimer(this, base.CreateTimer(callback, state, dueTime, period));
    }

    private sealed class CountedTimer(Clock clock, ITimer timer) : ITimer
    {
        public bool Change(TimeSpan dueTime, TimeSpan period) => timer.Change(dueTime, period);

        public void Dispose()
        {
            timer.Dispose();
            Interlocked.Decrement(ref clock._liveTimers);
            if (clock.DisposeFailure is not null)
            {
                throw clock.DisposeFailure;
            }
        }

        public ValueTask DisposeAsync() => throw new NotSupportedException();
    }
}

/// <summary>Progress that is reported on the spot.</summary>
public sealed class Reporter<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
