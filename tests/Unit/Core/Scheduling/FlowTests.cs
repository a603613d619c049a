using System.Runtime.CompilerServices;

namespace Promises.Tests;

public class FlowTests
{
    private readonly AsyncLocal<string> _local = new();

    public static TheoryData<bool> InLoop => [true, false];

    [Theory]
    [MemberData(nameof(InLoop))]
    public void LinksOfOneChain_AttachedUnderDifferentValues_EachSeeTheirOwn(bool inLoop) => On(inLoop, () =>
    {
        var start = Promise.WithResolvers<string>();
        var chain = start.Promise;
        foreach (var name in new[] { "a", "b", "c" })
        {
            _local.Value = name;
            chain = chain.Then(seen => seen + _local.Value);
        }

        _local.Value = "resolver";
        start.Resolve("");

        chain.Get(Threads.Patience).ShouldBe("abc");
    });

    [Theory]
    [MemberData(nameof(InLoop))]
    public void TwoRequests_AttachToOneCachedPromise_EachSeesItsOwnValue(bool inLoop) => On(inLoop, () =>
    {
        var cached = Promise.WithResolvers();
        Promise<string[]> Request(string name)
        {
            _local.Value = name;
            return Promise.All(cached.Promise.Then(() => _local.Value), Promise.Try(async () =>
            {
                await cached.Promise;
                await Task.Yield();
                return _local.Value;
            }));
        }

        var both = Promise.Join(Request("a"), Request("b"));
        _local.Value = "settler";
        cached.Resolve();
        var (a, b) = both.Get(Threads.Patience);
        a.Concat(b).ShouldBe(["a", "a", "b", "b"]);
        _local.Value.ShouldBe("settler");
    });

    [Theory]
    [MemberData(nameof(InLoop))]
    public void ValueSetInAHandler_ReachesNeitherTheNextJobNorTheDrainer(bool inLoop) => On(inLoop, () =>
    {
        var first = Promise.WithResolvers();
        var last = first.Promise.Then(() => { _local.Value = "leak"; }).Then(() => _local.Value).Finally(() => { _local.Value = "leak"; });
        first.Resolve();
        last.Get(Threads.Patience).ShouldBeNull();
        _local.Value.ShouldBeNull();
    });

    [Theory]
    [MemberData(nameof(InLoop))]
    public void FlowSuppressed_AtThenAndAtTheDrain_NothingFlowsOrLeaks(bool inLoop) => On(inLoop, () =>
    {
        _local.Value = "attacher";
        var first = Promise.WithResolvers();
        Promise<string> last;
        using (ExecutionContext.SuppressFlow())
        {
            last = first.Promise.Then(() => { _local.Value = "leak"; }).Then(() => _local.Value);
        }

        _local.Value = null;
        using (ExecutionContext.SuppressFlow())
        {
            first.Resolve();
            last.Get(Threads.Patience).ShouldBeNull();
            ExecutionContext.IsFlowSuppressed().ShouldBeTrue();
        }

        _local.Value.ShouldBeNull();
    });

    [Fact]
    public void AsyncMethod_ChangesItsContext_TheCallerDoesNotSeeIt() => On(inLoop: true, () =>
    {
        var context = SynchronizationContext.Current;
        Promise.Try(async () =>
        {
            _local.Value = "inside";
            SynchronizationContext.SetSynchronizationContext(null);
            await Promise.Resolve();
        });
        (_local.Value, SynchronizationContext.Current).ShouldBe((null, context));
    });

    [Fact]
    public void PostOnIdleAndOnCompleted_CarryTheirCallersValue() => On(inLoop: true, () =>
    {
        var seen = new List<string>();
        _local.Value = "caller";
        SynchronizationContext.Current.Post(_ => seen.Add(_local.Value), null);
        Promise.Resolve(1).GetAwaiter().OnCompleted(() => seen.Add(_local.Value));
        PromiseScheduler.Current.OnIdle(() => seen.Add(_local.Value));
        _local.Value = "drainer";
        ((PromiseLoop)PromiseScheduler.Current).RunUntilIdle();
        seen.ShouldBe(["caller", "caller", "caller"]);
    });

    [Fact]
    public void Values_OfAHandlerThatHasRun_AreNotKeptAliveByItsThreadOrLoop() => On(inLoop: true, () =>
    {
        var local = new AsyncLocal<object>();
        [MethodImpl(MethodImplOptions.NoInlining)]
        WeakReference Use()
        {
            local.Value = new();
            var value = new WeakReference(local.Value);
            Promise.Resolve().Then(() => local.Value is not null).Get(Threads.Patience).ShouldBeTrue();
            local.Value = null;
            return value;
        }

        var value = Use();
        Heap.Collect();

        value.IsAlive.ShouldBeFalse();
    });

    private static void On(bool inLoop, Action test) => Threads.Run(() =>
    {
        using var loop = new PromiseLoop();
        using var scope = (inLoop ? loop : PromiseScheduler.ThreadPool).Enter();
        test();
    });
}
