using System.Diagnostics;
using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>Each callback has the AsyncLocal values of the call that took it, and what it sets reaches nobody else.</summary>
public class WorkContextTests : OathTest
{
    private static readonly int[] Three = [1, 2, 3];

    // Each is given work to call, and something for its other callbacks to do.
    private static readonly Dictionary<string, Func<Func<Promise<int>>, Action, Promise>> Calls = new()
    {
        ["MapLimit"] = (work, _) => Oath.MapLimit(Three, 2, (_, _) => work()),
        ["MapLimit's list"] = (work, other) => Oath.MapLimit(new Noisy(other), 1, (_, _) => work()),
        ["MapLimit's progress"] = (work, other) => Oath.MapLimit(Three, 1, (_, _) => work(), progress: new Reporter<WorkProgress>(_ => other())),
        ["RateLimit"] = (work, _) => Oath.RateLimit(2, work, work, work),
        ["Sequence"] = (work, _) => Oath.Sequence(work, work, work),
        ["Retry"] = (work, _) => Oath.Retry(n => work().Then(_ => n < 3 ? throw new IOException() : n), 3),
        ["Retry's ShouldRetry"] = (work, other) =>
            Oath.Retry(n => work().Then(_ => n < 3 ? throw new IOException() : n), 3, new() { ShouldRetry = _ => Promise.Try(other) is not null }),
        ["Retry's hooks"] = (work, other) => Oath.Retry(
            (n, _) => work().Then(_ => n < 3 ? throw new IOException() : n),
            3,
            new() { OnRetry = (_, _, _) => other(), DelayFor = (_, _) => Promise.Try(other) is null ? Second : null }),
        ["a scope's body"] = (work, _) => Promise.All(Three.Select(_ => PromiseScope.Run(_ => work()))),
        ["a scope's work"] = (work, _) => PromiseScope.Run(scope => Promise.All(Three.Select(_ => scope.Start(_ => work())))),
        ["MapStream"] = (work, other) => Oath.MapStream(new Noisy(other), 2, (_, _) => work()).CountAsync().ToPromise(),
        ["Timeout"] = (work, _) => Promise.All(Three.Select(_ => Oath.Timeout(_ => work(), Timeout.InfiniteTimeSpan))),
        ["cancellable work"] = (work, _) => Promise.All(Three.Select(_ => new CancellablePromise<int>(_ => work()))),
        ["resolver"] = (work, _) => Promise.All(Three.Select(_ => new CancellablePromise<int>((resolve, _, _) => { work().Then(resolve); }))),
        ["Map"] = (work, _) => Oath.Map(Three.Select(Promise.Resolve), _ => work()),
        ["Filter"] = (work, _) => Oath.Filter(Three.Select(Promise.Resolve), _ => work().Then(_ => true)),
        ["Reduce"] = (work, _) => Oath.Reduce(Three.Select(Promise.Resolve), 0, (_, _) => work()),
        ["batches"] = (work, _) => Loader(work, new() { MaxBatchSize = 1 }).LoadMany(Three),
        ["batches in turn"] = (work, _) => Loader(work, new() { MaxBatchSize = 1, MaxConcurrentBatches = 1 }).LoadMany(Three),
        ["Dispatch"] = (work, _) =>
        {
            var loader = Loader(work, new() { MaxBatchSize = 1 });
            var loads = loader.LoadMany(Three);
            loader.Dispatch();
            return loads;
        },
    };

    private readonly AsyncLocal<string> _local = new();

    public static EveryCase Cases => new();

    [Theory]
    [MemberData(nameof(Cases))]
    public void ACallbackThatSetsAValue_EachSeesTheCallers(string name, bool finishesAtOnce, bool onThePool) => Threads.Run(() =>
    {
        var seen = new System.Collections.Concurrent.ConcurrentQueue<string>();
        Promise<int> Work()
        {
            seen.Enqueue(_local.Value);
            _local.Value = "work";
            return finishesAtOnce ? Promise.Resolve(1) : Promise.Resolve(1).Then(x => x);
        }

        using var scope = onThePool ? null : Loop.Enter();
        _local.Value = "caller";
        var result = Calls[name](Work, () => _local.Value = "other");
        _local.Value.ShouldBe("caller");
        _local.Value = "later";
        result.Get(Threads.Patience);

        seen.ShouldBe(["caller", "caller", "caller"]);
        _local.Value.ShouldBe("later");
    });

    [Fact]
    public void WorkThatStartsAnActivity_EachIsAChildOfTheCallers()
    {
        Enter();
        using var caller = new Activity("caller").Start();

        ValueOf(Oath.MapLimit(Three, 1, (_, _) => new Activity("item").Start().Parent)).ShouldBe([caller, caller, caller]);
        Activity.Current.ShouldBeSameAs(caller);
    }

    [Fact]
    public void WithFlowSuppressed_WhatWorkSetsStillReachesNobody()
    {
        Enter();
        _local.Value = "caller";
        using var suppressed = ExecutionContext.SuppressFlow();
        var seen = Oath.MapLimit(Three, 1, (_, _) => _local.Value + (_local.Value = "!"));
        var loader = Loader(() => Promise.Resolve((_local.Value = "batch").Length), null);
        var load = loader.Load(1);
        loader.Dispatch();

        _local.Value.ShouldBe("caller");
        seen.Value.ShouldBe(["caller!", "caller!", "caller!"]);
        ValueOf(load).ShouldBe(5);
    }

    [Theory]
    [InlineData(1, int.MaxValue, false, "ann bob cy")]
    [InlineData(2, int.MaxValue, false, "ann cy")]
    [InlineData(1, 1, false, "ann bob cy")]
    [InlineData(1, int.MaxValue, true, "ann bob cy")]
    public void EachBatch_HasTheValuesOfItsFirstLoad(int size, int atOnce, bool dispatch, string expected)
    {
        Enter();
        var seen = new List<string>();
        var loader = Loader(() => Promise.Try(() => seen.Add(_local.Value)).Then(() => 1), new() { MaxBatchSize = size, MaxConcurrentBatches = atOnce });
        _local.Value = "one who finds it cached";
        loader.Prime(0, 0).Load(0);
        foreach (var (key, user) in Three.Zip(["ann", "bob", "cy"]))
        {
            _local.Value = user;
            loader.Load(key);
        }

        _local.Value = "the host";
        if (dispatch)
        {
            loader.Dispatch();
        }

        Loop.RunUntilIdle();
        string.Join(' ', seen).ShouldBe(expected);
    }

    [Fact]
    public void OnThePool_LaterWorkMayBlock_AsTheFirstMay() => Threads.Run(() =>
    {
        var first = Promise.WithResolvers<int>();
        var result = Oath.Sequence(() => first.Promise, () => Promise.Resolve(Never().Get(TimeSpan.Zero)));
        first.Resolve(1);

        Oath.Always(result).Get(Threads.Patience).Reason.ShouldBeOfType<TimeoutException>();
    });

    private static DataLoader<int, int> Loader(Func<Promise<int>> work, DataLoaderOptions<int> options) =>
        new(keys => work().Then(value => keys.Select(_ => value).ToList()), options);

    public sealed class EveryCase : TheoryData<string, bool, bool>
    {
        public EveryCase()
        {
            foreach (var name in Calls.Keys)
            {
                for (var bits = 0; bits < 4; bits++)
                {
                    Add(name, bits % 2 == 0, bits / 2 == 0);
                }
            }
        }
    }

    /// <summary>Three items, with a call as the list is opened, read and closed.</summary>
    private sealed class Noisy(Action call) : IEnumerable<int>
    {
        public IEnumerator<int> GetEnumerator()
        {
            call();
            return Read();
        }

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();

        private IEnumerator<int> Read()
        {
            foreach (var item in Three)
            {
                call();
                yield return item;
            }

            call();
        }
    }
}
