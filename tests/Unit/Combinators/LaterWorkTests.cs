using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>On a window's thread, the second piece of work that a combinator starts may do what the first may: open a dialog, or call Get.</summary>
public class LaterWorkTests : OathTest
{
    // Each calls the work with 1 and then with 2. The work gives a promise that is pending.
    private static readonly Dictionary<string, Func<Func<int, Promise<int>>, Promise>> Calls = new()
    {
        ["Sequence"] = work => Oath.Sequence(() => work(1), () => work(2)),
        ["MapLimit"] = work => Oath.MapLimit([1, 2], 1, (item, _) => work(item)),
        ["RateLimit"] = work => Oath.RateLimit(1, [() => work(1), () => work(2)], rejectShouldAbort: true),
        ["MapStream"] = work => Oath.MapStream([1, 2], 1, (item, _) => work(item)).CountAsync().ToPromise(),
        ["MapStreamUnordered"] = work => Oath.MapStreamUnordered([1, 2], 1, (item, _) => work(item)).CountAsync().ToPromise(),
        ["Retry"] = work => Oath.Retry(attempt => work(attempt).Then(item => item == 1 ? throw new IOException() : item), 2),
        ["Map"] = work => Oath.Map([Promise.Resolve(1), Later(2)], work),
        ["Filter"] = work => Oath.Filter([Promise.Resolve(1), Later(2)], item => work(item).Then(_ => true)),
        ["Reduce"] = work => Oath.Reduce([Promise.Resolve(1), Later(2)], 0, (_, item) => work(item)),
        ["a loader"] = work => new DataLoader<int, int>(keys => Promise.All(keys.Select(work)), new() { MaxBatchSize = 1, MaxConcurrentBatches = 1 })
            .LoadMany([1, 2]),
    };

    private readonly ManualContext _window = new();

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ADialog_OtherChainsGoOnBehindIt(string name) => InTheWindow(() =>
    {
        var wentOn = new List<int>();
        var result = Calls[name](item =>
        {
            var chain = Later(item).Then(Later);
            _window.Pump();
            wentOn.AddRange(chain.State == PromiseState.Fulfilled ? [item] : []);
            return Later(item);
        });
        _window.Pump();

        result.Get(TimeSpan.Zero);
        wentOn.ShouldBe([1, 2], ignoreOrder: true);
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void Get_IsAllowed(string name) => InTheWindow(() =>
    {
        var got = new List<int>();
        var result = Calls[name](item =>
        {
            got.Add(Later(item).Get(Threads.Patience));
            return Later(item);
        });
        _window.Pump();

        result.Get(TimeSpan.Zero);
        got.ShouldBe([1, 2], ignoreOrder: true);
    });

    [Fact]
    public void MapLimit_ItemsFinishBehindADialog_NoCallOverlapsIt_AndNoneIsLost() => InTheWindow(() =>
    {
        var (work, log) = (Pending(2), new List<string>());
        var result = Oath.MapLimit([0, 1, 2, 3], 2, (item, _) =>
        {
            log.Add($"start {item}");
            if (item == 2)
            {
                work[1].Resolve(1);
                _window.Pump();
                log.Add("dialog closed");
            }

            return item < 2 ? work[item].Promise : Later(item);
        });
        work[0].Resolve(0);
        _window.Pump();

        result.Value.ShouldBe([0, 1, 2, 3]);
        log.ShouldBe(["start 0", "start 1", "start 2", "dialog closed", "start 3"]);
    });

    [Fact]
    public void AScopeIsCancelledBehindADialog_ItEndsOnlyOnceTheDialogHasClosed() => InTheWindow(() =>
    {
        var (file, wasOpen) = (new MemoryStream(), false);
        var result = PromiseScope.Run(scope =>
        {
            scope.Use(file);
            return Oath.Sequence([() => Later(1), () => Promise.Try(ShowDialog)], scope.Token);

            void ShowDialog()
            {
                scope.Cancel();
                _window.Pump();
                wasOpen = file.CanWrite;
            }
        });
        _window.Pump();

        result.Reason.ShouldBeOfType<OperationCanceledException>();
        (wasOpen, file.CanWrite).ShouldBe((true, false));
    });

    private static Promise<int> Later(int value) => Promise.Resolve(value).Then(same => same);

    private void InTheWindow(Action test) => Threads.Run(() =>
    {
        SynchronizationContext.SetSynchronizationContext(_window);
        test();
    });
}
