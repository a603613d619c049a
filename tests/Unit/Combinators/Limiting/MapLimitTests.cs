using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class MapLimitTests : OathTest
{
    private readonly Deferred<int>[] _work = Pending(5);
    private CancellationToken _given;
    private int _pulled, _disposed;

    [Fact]
    public void PullsAnItemOnlyWhenASlotIsFree_AndKeepsInputOrder()
    {
        Enter();
        var result = Oath.MapLimit(Items(), 2, Work);
        _pulled.ShouldBe(2);
        foreach (var (finished, pulled) in new[] { (1, 3), (2, 4), (3, 5), (4, 5) })
        {
            _work[finished].Resolve(finished * 10);
            (StateOf(result), _pulled).ShouldBe((PromiseState.Pending, pulled));
        }

        _work[0].Resolve(0);
        ValueOf(result).ShouldBe([0, 10, 20, 30, 40]);
        (_disposed, _given.IsCancellationRequested).ShouldBe((1, false));
    }

    [Fact]
    public void EmptySingleDuplicateAndNullItems()
    {
        Enter();
        Promise<string[]> Map(params string[] items) => Oath.MapLimit(items, 2, (item, _) => item + "!");

        ValueOf(Map()).ShouldBeEmpty();
        ValueOf(Map("a")).ShouldBe(["a!"]);
        ValueOf(Map("a", "a", null)).ShouldBe(["a!", "a!", "!"]);
    }

    [Fact]
    public void AFailure_RejectsAtOnce_CancelsTheToken_ClosesTheListAndStartsNothingMore()
    {
        Enter();
        var reports = 0;
        var result = Oath.MapLimit(Items(), 2, Work, progress: new Reporter<WorkProgress>(_ => reports++));
        _work[1].Reject(Error);

        ReasonOf(result).ShouldBeSameAs(Error);
        (_given.IsCancellationRequested, _disposed).ShouldBe((true, 1));
        _work[0].Resolve(0);
        Loop.RunUntilIdle();
        (_pulled, _disposed, reports).ShouldBe((2, 1, 0));
    }

    [Fact]
    public void WorkThatThrows_IsAFailure()
    {
        Enter();
        var result = Oath.MapLimit(Items(), 3, (item, token) => item == 1 ? throw Error : Work(item, token));

        ReasonOf(result).ShouldBeSameAs(Error);
        (_pulled, _disposed, _given.IsCancellationRequested).ShouldBe((2, 1, true));
    }

    [Fact]
    public void AFailure_WhileOtherWorkBlocksOnTheToken_StillCancelsIt() => Threads.Run(() =>
    {
        var wasWoken = false;
        var result = Oath.MapLimit(Items(), 2, (item, token) =>
        {
            wasWoken = item == 1 && _work[0].Reject(Error) && token.WaitHandle.WaitOne(Threads.Patience);
            return Work(item, token);
        });

        Should.Throw<IOException>(() => result.Get(Threads.Patience));
        (wasWoken, _pulled).ShouldBe((true, 2));
    });

    [Fact]
    public void AFailure_ACallbackOfTheTokenThrows_BothAreSeen()
    {
        Enter();
        var reported = new List<Exception>();
        void Record(object sender, RejectionEventArgs e) => reported.AddRange(PromiseScheduler.Current == Loop ? [e.Reason] : []);
        Promise.UnhandledRejection += Record;
        var result = Oath.MapLimit(Items(), 2, Work);
        _given.Register(() => throw OtherError);
        _work[0].Reject(Error);
        var reason = ReasonOf(result);
        Promise.UnhandledRejection -= Record;

        reason.ShouldBeSameAs(Error);
        reported.ShouldHaveSingleItem().ShouldBeOfType<AggregateException>().InnerExceptions.ShouldBe([OtherError]);
    }

    [Fact]
    public void TheToken_ReachesTheWork_AndClosesTheListThoughTheWorkHangs()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var result = Oath.MapLimit(Items(), 2, Work, source.Token);
        source.Cancel();

        result.Reason.ShouldBeOfType<OperationCanceledException>().CancellationToken.ShouldBe(source.Token);
        (_given.IsCancellationRequested, _pulled, _disposed).ShouldBe((true, 2, 1));
    }

    [Fact]
    public void ATokenCancelledAlready_DoesNotTouchTheList()
    {
        Enter();
        var result = Oath.MapLimit(new Broken(Error, onOpen: true), 2, Work, new CancellationToken(true));

        ReasonOf(result).ShouldBeOfType<OperationCanceledException>();
    }

    [Fact]
    public void AListThatThrows_OnOpeningReadingOrClosing_Rejects()
    {
        Enter();
        ReasonOf(Oath.MapLimit(new Broken(Error, onOpen: true), 9, Work)).ShouldBeSameAs(Error);
        ReasonOf(Oath.MapLimit(new Broken(Error, onOpen: false), 9, Work)).ShouldBeSameAs(Error);
        ReasonOf(Oath.MapLimit(ThenThrow(0), 9, Work)).ShouldBeSameAs(Error);
        _given.IsCancellationRequested.ShouldBeTrue();
    }

    [Fact]
    public void AListThatThrowsOnClosingAfterAFailure_IsReported()
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);

        ReasonOf(Oath.MapLimit(new Broken(OtherError, onOpen: false), 1, (_, _) => throw Error)).ShouldBeSameAs(Error);
        log.Unhandled.ShouldHaveSingleItem().Reason.ShouldBeSameAs(OtherError);
    }

    [Fact]
    public void Progress_CountsUp_WithTheTotalWhereKnown()
    {
        Enter();
        var reports = new List<WorkProgress>();
        var progress = new Reporter<WorkProgress>(reports.Add);
        Oath.MapLimit(Enumerable.Range(0, 2).Select(x => x), 1, (x, _) => x, progress: progress);
        Oath.MapLimit(Items().Take(1), 1, (x, _) => x, progress: progress);

        reports.ShouldBe([new(1, 2), new(2, 2), new(1, null)]);
    }

    [Fact]
    public void Progress_Throws_Rejects()
    {
        Enter();
        var result = Oath.MapLimit(Items(), 1, (x, _) => x, progress: new Reporter<WorkProgress>(_ => throw Error));

        ReasonOf(result).ShouldBeSameAs(Error);
        (_pulled, _disposed).ShouldBe((1, 1));
    }

    [Fact]
    public void EndlessWorkThatFinishesAtOnce_LeavesRoomForOtherJobs()
    {
        Enter();
        using var source = new CancellationTokenSource();
        var calls = 0;
        var result = Oath.MapLimit(Enumerable.InfiniteSequence(0, 0), 4, (_, _) => { calls++; }, source.Token);
        calls.ShouldBe(256);
        Promise.Resolve().Then(() => source.Cancel());

        ReasonOf(result).ShouldBeOfType<OperationCanceledException>();
        calls.ShouldBe(512);
    }

    [Fact]
    public void LaterWork_RunsOnTheCallersSchedulerWithItsAsyncLocals()
    {
        Enter();
        var local = new AsyncLocal<int> { Value = 1 };
        var seen = new List<(PromiseScheduler, int)>();
        Oath.MapLimit(Items(), 1, (item, token) =>
        {
            seen.Add((PromiseScheduler.Current, local.Value));
            return Work(item, token);
        });
        local.Value = 2;
        Threads.Run(() => _work[0].Resolve(0));
        seen.Count.ShouldBe(1);

        Loop.RunUntilIdle();
        seen.ShouldBe([(Loop, 1), (Loop, 1)]);
    }

    [Fact]
    public void BadArguments_ThrowAtTheCall()
    {
        ShouldRefuse<ArgumentOutOfRangeException>("limit", () => Oath.MapLimit(Items(), 0, Work));
        ShouldRefuse<ArgumentNullException>("items", () => Oath.MapLimit((int[])null, 1, Work));
        ShouldRefuse<ArgumentNullException>("work", () => Oath.MapLimit(Items(), 1, null));
        ShouldRefuse<ArgumentNullException>("work", () => Oath.MapLimit(Items(), 1, (Action<int, CancellationToken>)null));
    }

    private Promise<int> Work(int item, CancellationToken token)
    {
        _given = token;
        return _work[item].Promise;
    }

    private IEnumerable<int> Items()
    {
        try
        {
            while (_pulled < _work.Length)
            {
                yield return _pulled++;
            }
        }
        finally
        {
            _disposed++;
        }
    }

    /// <summary>A list of one item that throws when it is opened, or else when it is closed.</summary>
    private sealed class Broken(Exception error, bool onOpen) : IEnumerable<int>, IEnumerator<int>
    {
        private int _moves;

        public int Current => 0;

        object System.Collections.IEnumerator.Current => Current;

        public IEnumerator<int> GetEnumerator() => onOpen ? throw error : this;

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();

        public bool MoveNext() => _moves++ == 0;

        public void Reset() => throw new NotSupportedException();

        public void Dispose() => throw error;
    }
}
