using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class BatchGateTests : DataLoaderTest
{
    [Fact]
    public void AGateThatIsShut_KeysKeepJoining_AndTheBatchFunctionWaitsItsTurnToo()
    {
        Enter();
        var waiting = new Queue<Deferred>();
        var loader = Loader();
        DataLoader.Gate = new Gate(work => new Promise(waiting.Enqueue).Then(work));
        var first = loader.Load(1);
        BatchesShouldBe();
        loader.Load(2);
        waiting.Dequeue().Resolve();
        BatchesShouldBe();
        waiting.Dequeue().Resolve();

        BatchesShouldBe([1, 2]);
        first.Value.ShouldBe(10);
    }

    [Fact]
    public void EveryLoad_CachedOrMany_GivesWhatTheGateDoes()
    {
        Enter();
        var (loader, gate) = (Loader().Prime(1, 5), new Gate(work => work()));
        DataLoader.Gate = gate;
        Promise[] loads = [loader.Load(1), loader.Load(2), loader.LoadMany([3, 4])];

        gate.Given.ShouldBe(loads);
        BatchesShouldBe([2, 3, 4]);
    }

    [Fact]
    public void AGateThatThrows_RejectsTheLoads()
    {
        Enter();
        using var log = new RejectionLog(Error);
        DataLoader.Gate = new Gate(_ => throw Error);

        ReasonOf(Loader().Load(1)).ShouldBeSameAs(Error);
        BatchesShouldBe();
        log.Unhandled.ShouldHaveSingleItem();
    }

    private sealed class Gate(Func<Func<Promise>, Promise> run) : IBatchGate
    {
        public List<Promise> Given { get; } = [];

        public Promise Run(Func<Promise> work) => run(work);

        public Promise<T> OnLoad<T>(Promise<T> load)
        {
            var given = load.Finally(() => { });
            Given.Add(given);
            return given;
        }
    }
}
