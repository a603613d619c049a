namespace Promises.Tests;

public class MemoryTests : LoopTest
{
    private static readonly AsyncLocal<object> s_local = new();

    [Fact]
    public void SettledPromise_KeepsNoHandlerStateContextOrParent()
    {
        Enter();
        var children = new List<Promise>();
        WeakReference[] references =
        [
            Heap.Weak(() => With(state => Promise.Resolve(1).Then(x => x + state.GetHashCode()))),
            Heap.Weak(() => With(state => Promise.Resolve(1).Then(state, static (_, x) => x))),
            Heap.Weak(() => With(state => Promise.Resolve(1).Then(x => x, _ => state.GetHashCode()))),
            Heap.Weak(() => With(state => Promise.Resolve(1).Finally(() => Promise.Resolve().Then(state.GetHashCode)))),
            Heap.Weak(() => With(state => Promise.Resolve(state).Then(_ => 1))),
            Heap.Weak(() => With(state => Promise.All((Promise)Promise.Resolve(state).Then(x => x)))),
            Heap.Weak(() => With(Hold)),
            Heap.Weak(() => With(state =>
            {
                s_local.Value = state;
                var child = Promise.Join(Promise.Resolve(1).Then(x => x), Hold(1));
                s_local.Value = null;
                return child;
            })),
        ];
        Loop.RunUntilIdle();
        children.ShouldAllBe(child => child.State == PromiseState.Fulfilled);
        Array.ForEach(references, reference => reference.ShouldBeCollected());

        object With(Func<object, Promise> make)
        {
            var state = new object();
            children.Add(make(state));
            return state;
        }

        static async Promise<int> Hold(object state)
        {
            await Promise.Resolve().Then(() => { });
            await Task.Yield();
            return state.GetHashCode();
        }
    }

    [Fact]
    public void SettledParent_KeepsNoChild()
    {
        Enter();
        var parent = Promise.WithResolvers<int>();
        var children = Enumerable.Range(0, 3).Select(_ => Heap.Weak(() => parent.Promise.Then(x => x))).ToList();
        parent.Resolve(1);
        Loop.RunUntilIdle();
        children.ForEach(child => child.ShouldBeCollected());
        GC.KeepAlive(parent.Promise);
    }

    [Fact]
    public void SettledPromise_KeepsNoLoop()
    {
        Promise kept = null;
        Heap.Weak(() => PromiseLoop.Run(() =>
        {
            kept = Promise.Resolve(1).Then(x => x);
            return Promise.Resolve(PromiseScheduler.Current);
        })).ShouldBeCollected();
        kept.State.ShouldBe(PromiseState.Fulfilled);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false)]
    [InlineData(5, false)]
    [InlineData(0, true)]
    public void DecidedAggregate_IsNotKeptByAPendingLoser(int otherHandlers, bool loserIsAdopted)
    {
        Enter();
        var never = Promise.WithResolvers<int>();
        Promise.WithResolvers<int>().Resolve(loserIsAdopted ? never.Promise : null);
        var others = Enumerable.Range(0, otherHandlers).Select(_ => never.Promise.Then(x => x)).ToList();
        var late = Promise.WithResolvers<int>();
        WeakReference[] results =
        [
            Heap.Weak(() => Promise.Race(Promise.Resolve(1), never.Promise)),
            Heap.Weak(() => Promise.Race(never.Promise, late.Promise)),
            Heap.Weak(() => Promise.Any(never.Promise, late.Promise)),
            Heap.Weak(() => Promise.All(never.Promise, Promise.Reject<int>(new OperationCanceledException()))),
        ];
        late.Resolve(1);
        Array.ForEach(results, result => result.ShouldBeCollected());
        never.Resolve(2);
        ValueOf(Promise.All(others)).ShouldBe(Enumerable.Repeat(2, otherHandlers));
    }

    [Fact]
    public void HandledRejection_IsNotKeptByALoopThatIsNeverIdle()
    {
        Enter();
        Heap.Weak(() =>
        {
            var rejected = Promise.Reject(new IOException());
            Promise.AllSettled(rejected);
            return rejected;
        }).ShouldBeCollected();
    }
}
