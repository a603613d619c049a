using System.Threading.Channels;
using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class MapStreamTests : OathTest
{
    private readonly Deferred<int>[] _work = Pending(5);
    private readonly List<int> _read = [];
    private CancellationToken _given;
    private int _pulled, _disposed;

    [Fact]
    public void GivesResultsInInputOrder_WithAtMostTheLimitStartedAndNotRead()
    {
        Enter();
        var stream = Oath.MapStream(Items(), 2, Work).GetAsyncEnumerator();
        _pulled.ShouldBe(0);
        var next = stream.MoveNextAsync().ToPromise();
        _work[1].Resolve(10);
        (StateOf(next), _pulled).ShouldBe((PromiseState.Pending, 2));
        _work[0].Resolve(0);
        (ValueOf(next), stream.Current, _pulled).ShouldBe((true, 0, 2));

        for (var i = 1; i < 5; i++)
        {
            _work[i].Resolve(i * 10);
            (ValueOf(stream.MoveNextAsync().ToPromise()), stream.Current, _pulled).ShouldBe((true, i * 10, Math.Min(i + 2, 5)));
        }

        (ValueOf(stream.MoveNextAsync().ToPromise()), _disposed, _given.IsCancellationRequested).ShouldBe((false, 1, false));
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, 3)]
    [InlineData(false, 1)]
    [InlineData(false, 3)]
    public void AResultThatIsReady_WaitsForNoFurtherRead(bool inInputOrder, int readyAfterReads)
    {
        Enter();
        var items = Items().Select(item =>
        {
            if (_pulled == readyAfterReads)
            {
                _work[0].Resolve(7);
            }

            return item;
        });
        var stream = (inInputOrder ? Oath.MapStream(items, 16, Work) : Oath.MapStreamUnordered(items, 16, Work)).GetAsyncEnumerator();

        (ValueOf(stream.MoveNextAsync().ToPromise()), stream.Current, _pulled).ShouldBe((true, 7, readyAfterReads));
    }

    [Fact]
    public void ACallWhileAnotherIsUnderWay_IsRefused()
    {
        Enter();
        var stream = Oath.MapStream(Items(), 1, Work).GetAsyncEnumerator();
        var first = stream.MoveNextAsync().ToPromise();

        Should.Throw<InvalidOperationException>(() => { _ = stream.MoveNextAsync(); }).Message.ShouldContain("still reading");
        _work[0].Resolve(7);
        (ValueOf(first), stream.Current).ShouldBe((true, 7));
    }

    [Fact]
    public void WithTwoTokens_EitherEndsTheStream()
    {
        Enter();
        foreach (var cancelled in new[] { 0, 1 })
        {
            CancellationTokenSource[] sources = [new(), new()];
            var reading = Read(Oath.MapStream([1], 1, (_, token) => Oath.Delay(Second, Time, token).Then(() => 1), sources[0].Token), sources[1].Token);
            sources[cancelled].Cancel();

            ReasonOf(reading).ShouldBeAssignableTo<OperationCanceledException>();
        }
    }

    [Fact]
    public void ASlowSequence_DelaysNoResult_AndASlowResultDelaysNoItem()
    {
        Enter();
        var channel = Channel.CreateUnbounded<int>(new() { AllowSynchronousContinuations = true });
        var reading = Read(Oath.MapStream(Slowly(), 3, Work));
        async IAsyncEnumerable<int> Slowly()
        {
            while (await channel.Reader.WaitToReadAsync() && channel.Reader.TryRead(out var item))
            {
                _pulled++;
                yield return item;
            }
        }

        foreach (var item in new[] { 0, 1 })
        {
            channel.Writer.TryWrite(item);
            (StateOf(reading), _pulled).ShouldBe((PromiseState.Pending, item + 1));
        }

        _work[0].Resolve(0);
        _work[1].Resolve(10);
        StateOf(reading).ShouldBe(PromiseState.Pending);
        _read.ShouldBe([0, 10]);
        channel.Writer.Complete();
        StateOf(reading).ShouldBe(PromiseState.Fulfilled);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AResultThatNeedsOnlyAJob_DoesNotWaitForAllTheReadsOfASequenceThatBlocks(bool isUnordered)
    {
        Enter();
        var items = Items().Select(item =>
        {
            Thread.Sleep(20);
            return item + 1;
        });
        Promise<int> Double(int item, CancellationToken _) => Promise.Resolve(item).Then(value => value * 2);
        var stream = isUnordered ? Oath.MapStreamUnordered(items, 16, Double) : Oath.MapStream(items, 16, Double);
        var reading = stream.GetAsyncEnumerator();

        (ValueOf(reading.MoveNextAsync().ToPromise()), reading.Current, _pulled).ShouldBe((true, 2, 2));
    }

    [Fact]
    public void LoadsOfItemsFromASequenceThatBlocks_AreStillOneBatch()
    {
        Enter();
        var items = Enumerable.Range(0, 4).Select(item =>
        {
            Thread.Sleep(20);
            return item;
        });
        var sizes = new List<int>();
        var loader = new DataLoader<int, int>(keys =>
        {
            sizes.Add(keys.Count);
            return Promise.Resolve(keys.ToArray());
        });

        StateOf(Read(Oath.MapStream(items, 4, (item, _) => loader.Load(item)))).ShouldBe(PromiseState.Fulfilled);
        sizes.ShouldBe([4]);
    }

    [Fact]
    public void AFailure_CancelsTheRestAtOnce_AndIsThrownWhenTheyHaveStopped()
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);
        var reading = Read(Oath.MapStream(Items(), 4, Work));
        _work[2].Reject(Error);
        (StateOf(reading), _given.IsCancellationRequested).ShouldBe((PromiseState.Pending, true));
        _work[0].Resolve(0);
        _work[1].Reject(new OperationCanceledException());
        (StateOf(reading), _disposed).ShouldBe((PromiseState.Pending, 0));
        _work[3].Reject(OtherError);

        ReasonOf(reading).ShouldBeSameAs(Error);
        _read.ShouldBe([0]);
        (_pulled, _disposed).ShouldBe((4, 1));
        log.Unhandled.ShouldHaveSingleItem().Reason.ShouldBeSameAs(OtherError);
    }

    [Fact]
    public void WorkThatIsCancelledOnItsOwn_IsAFailure_NotTheEndOfTheStream()
    {
        Enter();
        var reading = Read(Oath.MapStream(Items(), 1, Work));
        _work[0].Reject(new TaskCanceledException());

        ReasonOf(reading).ShouldBeOfType<TaskCanceledException>();
    }

    [Fact]
    public void WorkOrASequenceThatThrows_TheResultsBeforeItComeFirst()
    {
        Enter();
        ReasonOf(Read(Oath.MapStream(Items(), 9, (item, _) => item == 2 ? throw Error : Promise.Resolve(item)))).ShouldBeSameAs(Error);
        ReasonOf(Read(Oath.MapStream(ThenThrow(7), 9, (item, _) => Promise.Resolve(item)))).ShouldBeSameAs(Error);

        _read.ShouldBe([0, 1, 7]);
        (_pulled, _disposed).ShouldBe((3, 1));
    }

    [Fact]
    public void Leaving_CancelsTheRestAndWaitsForThem_AndAFailureAmongThemIsReported()
    {
        Enter();
        using var log = new RejectionLog(Error);
        var reading = Oath.MapStream(Items(), 3, Work).FirstAsync().ToPromise();
        _work[0].Resolve(7);
        Loop.RunUntilIdle();
        _work[1].Reject(new OperationCanceledException());
        (StateOf(reading), _given.IsCancellationRequested, _disposed).ShouldBe((PromiseState.Pending, true, 0));
        _work[2].Reject(Error);

        (ValueOf(reading), _pulled, _disposed).ShouldBe((7, 3, 1));
        log.Unhandled.ShouldHaveSingleItem();
    }

    [Fact]
    public void Leaving_WhileTheSequenceWaitsForAnItem_EndsThatWait() => Threads.Run(() =>
    {
        var channel = Channel.CreateUnbounded<int>();
        channel.Writer.TryWrite(7);

        Oath.MapStream(channel.Reader.ReadAllAsync(), 2, (item, _) => Task.FromResult(item)).FirstAsync().ToPromise().Get(Threads.Patience).ShouldBe(7);
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EitherToken_CancelsTheWork_AndTheStreamThrowsWhenThatHasStopped(bool isTheReaders)
    {
        Enter();
        using var source = new CancellationTokenSource();
        var stream = Oath.MapStream(Items(), 1, Work, isTheReaders ? default : source.Token);
        var reading = Read(stream, isTheReaders ? source.Token : default);
        source.Cancel();
        (StateOf(reading), _given.IsCancellationRequested).ShouldBe((PromiseState.Pending, true));
        _work[0].Resolve(0);

        ReasonOf(reading).ShouldBeAssignableTo<OperationCanceledException>().CancellationToken.ShouldBe(source.Token);
        ReasonOf(Read(stream, source.Token)).ShouldBeAssignableTo<OperationCanceledException>();
        (_read.Count, _pulled, _disposed).ShouldBe((0, 1, 1));
    }

    [Fact]
    public void TheWork_HasTheAsyncLocalsOfTheCall_NotThoseOfTheReader()
    {
        Enter();
        var local = new AsyncLocal<string> { Value = "caller" };
        var stream = Oath.MapStream([1, 2], 1, (_, _) => Promise.Resolve(local.Value + (local.Value = "!")));
        local.Value = "reader";

        ValueOf(stream.ToArrayAsync().ToPromise()).ShouldBe(["caller!", "caller!"]);
    }

    [Fact]
    public void OnThePool_HoldsTheLimitAndTheOrder_EachTimeThatItIsRead() => Threads.Run(() =>
    {
        var (started, most) = (0, 0);
        var stream = Oath.MapStream(Enumerable.Range(0, 2000), 5, (item, token) =>
        {
            most = Math.Max(most, ++started - _read.Count);
            return Task.Run(() => item, token);
        });
        Read(stream).Then(() => Read(stream)).Get(Threads.Patience);

        _read.ShouldBe([.. Enumerable.Range(0, 2000), .. Enumerable.Range(0, 2000)]);
        most.ShouldBe(5);
    });

    [Fact]
    public void BadArguments_ThrowAtTheCall()
    {
        ShouldRefuse<ArgumentOutOfRangeException>("limit", () => Oath.MapStream(Items(), 0, Work));
        ShouldRefuse<ArgumentNullException>("items", () => Oath.MapStream((int[])null, 1, Work));
        ShouldRefuse<ArgumentNullException>("items", () => Oath.MapStream((IAsyncEnumerable<int>)null, 1, Work));
        ShouldRefuse<ArgumentNullException>("work", () => Oath.MapStream<int, int>(Items(), 1, null));
    }

    private Promise Read(IAsyncEnumerable<int> stream, CancellationToken token = default)
    {
        var reading = Promise.Try(async () =>
        {
            await foreach (var result in stream.WithCancellation(token))
            {
                _read.Add(result);
            }
        });
        reading.MarkHandled();
        return reading;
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
}
