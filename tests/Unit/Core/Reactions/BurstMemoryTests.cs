namespace Promises.Tests;

/// <summary>What a burst makes a promise or a queue hold, it lets go of.</summary>
[Collection(Alone.Name)]
public class BurstMemoryTests : LoopTest
{
    private const int Burst = 60_000;

    // Half of one pointer for each of the burst.
    private const long Slack = Burst * 4;

    [Theory]
    [InlineData(1)]
    [InlineData(Burst)]
    public void Races_AgainstAPromiseWithOtherHandlers_LeaveItOnlyThose(int atATime)
    {
        Enter();
        var shutdown = Promise.WithResolvers();
        var handlers = Promise.All(shutdown.Promise.Then(() => 1), shutdown.Promise.Then(() => 2));

        ShouldNotGrow(() =>
        {
            for (var round = 0; round < Burst / atATime; round++)
            {
                var work = Promise.WithResolvers();
                for (var i = 0; i < atATime; i++)
                {
                    Promise.Race(work.Promise, shutdown.Promise);
                }

                work.Resolve();
            }
        });

        shutdown.Resolve();
        ValueOf(handlers).ShouldBe([1, 2]);
    }

    [Fact]
    public void Gets_ThatTimeOut_LeaveNothingOnThePromise()
    {
        var never = Promise.WithResolvers().Promise;

        ShouldNotGrow(() => Repeat(Burst / 10, () => Assert.Throws<TimeoutException>(() => never.Get(TimeSpan.Zero))));
        GC.KeepAlive(never);
    }

    [Fact]
    public void Rejections_HandledInALoopThatIsNeverIdle_DoNotPileUp()
    {
        Enter();
        var error = new IOException();

        ShouldNotGrow(() => Repeat(Burst, () => Promise.AllSettled(Promise.Reject(error))));
    }

    [Theory]
    [InlineData("from outside")]
    [InlineData("from a job")]
    [InlineData("idle")]
    [InlineData("checks")]
    public void Loop_AfterABurst_GivesItsMemoryBack(string kind)
    {
        Enter();
        var error = new IOException();
        static void Jobs() => Repeat(Burst, () => Promise.Resolve().Then(() => { }));
        Action burst = kind switch
        {
            "from outside" => Jobs,
            "from a job" => () => Promise.Resolve().Then(Jobs),
            "idle" => () => Repeat(Burst, () => Loop.OnIdle(() => { })),
            _ => () => Promise.AllSettled(Enumerable.Range(0, Burst).Select(_ => Promise.Reject(error)).ToList()),
        };

        ShouldNotGrow(() =>
        {
            burst();
            Loop.RunUntilIdle();
        });
    }

    private static void Repeat(int times, Action action)
    {
        for (var i = 0; i < times; i++)
        {
            action();
        }
    }

    private static void ShouldNotGrow(Action action)
    {
        var before = Heap.Size;
        action();
        (Heap.Size - before).ShouldBeLessThan(Slack);
    }
}
