using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>A scope owns the work that Oath starts with its token, however the token got there.</summary>
public class OwnershipTests : OathTest
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    // Each starts one piece of work with a token.
    private static readonly Dictionary<string, Func<Func<CancellationToken, Promise>, TimeProvider, CancellationToken, Promise>> Calls = new()
    {
        ["MapLimit"] = (work, _, token) => Oath.MapLimit([1], 1, (_, given) => work(given), token),
        ["RateLimit"] = (work, _, token) => Oath.RateLimit(1, [() => work(token)], token: token),
        ["Sequence"] = (work, _, token) => Oath.Sequence([() => work(token)], token),
        ["Retry"] = (work, _, token) => Oath.Retry((_, given) => work(given), 2, token),
        ["Timeout"] = (work, time, token) => Oath.Timeout(work, Hour, time, token),
        ["Timeout with no limit"] = (work, _, token) => Oath.Timeout(work, Timeout.InfiniteTimeSpan, token),
        ["cancellable work"] = (work, _, token) => new CancellablePromise(work, token),
        ["an async method"] = async (work, _, token) =>
        {
            await Promise.Resolve().Then(() => { });
            await Oath.MapLimit([1], 1, (_, given) => work(given), token);
        },

        // These three wait for their work themselves, so the wait for them is given up.
        ["a scope"] = (work, _, token) => Until(PromiseScope.Run(inner => inner.Start(work), token), token),
        ["MapStream"] = (work, _, token) =>
            Until(Oath.MapStream([1], 1, (_, given) => work(given).Then(() => 1), token).CountAsync(CancellationToken.None).ToPromise(), token),
        ["MapStreamUnordered, by the reader's token"] = (work, _, token) =>
            Until(Oath.MapStreamUnordered([1], 1, (_, given) => work(given).Then(() => 1)).CountAsync(token).ToPromise(), token),
    };

    private readonly List<string> _log = [];
    private PromiseScope _scope;

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Cancel_TheWorkIsFlushedBeforeTheFileIsClosed_InsideAnyOtherCall(string name)
    {
        Enter();
        foreach (var outer in Calls.Keys)
        {
            _log.Clear();
            var result = Run(token => Calls[outer](given => Calls[name](Write, Time, given), Time, token));
            Loop.RunUntilIdle();
            _scope.Cancel();
            StateOf(result).ShouldBe(PromiseState.Pending, outer);
            Advance(Second);

            _log.ShouldBe(["flushed", "closed"], outer);
            (ValueOf(result), Time.LiveTimers).ShouldBe((7, 0), outer);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Cancel_TheCallItselfIsStillRejectedAtOnce(string name)
    {
        Enter();
        Promise call = null;
        Run(token => call = Calls[name](Write, Time, token));
        Loop.RunUntilIdle();
        _scope.Cancel();

        ReasonOf(call).ShouldBeAssignableTo<OperationCanceledException>();
        _log.ShouldBeEmpty();
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ATimeOut_FreesTheScopeFromWorkThatIgnoresItsToken_AtAnyDepth(string name)
    {
        Enter();
        var result = Run(token => Oath.Timeout(given => Calls[name](_ => Never(), Time, given), Second * 5, Time, token));
        Advance(Second);
        _scope.Cancel();
        Advance(Second * 3);
        StateOf(result).ShouldBe(PromiseState.Pending);
        Advance(Second);

        (ValueOf(result), Time.LiveTimers).ShouldBe((7, 0));
    }

    [Fact]
    public void OneCallCancelledInAScopeThatGoesOn_DoesNotHideItsFailure()
    {
        Enter();
        var (item, error) = (Promise.WithResolvers(), new IOException());
        using var log = new RejectionLog(error);
        CancellablePromise call = null;
        var scoped = PromiseScope.Run(scope =>
        {
            call = new(token => Oath.MapLimit([1], 1, (_, _) => item.Promise, token), scope.Token);
            return Promise.Resolve(7);
        });

        item.Reject(error);
        call.Cancel();

        ValueOf(scoped).ShouldBe(7);
        log.Unhandled.ShouldHaveSingleItem();
    }

    [Fact]
    public void ATimeOutThatTheWorkCatches_HoldsTheScopeNoLonger() => VirtualTime.Run(async time =>
    {
        var start = time.GetUtcNow();
        await PromiseScope.Run(scope => Oath.Always(Oath.Timeout(_ => Oath.Delay(Hour, time, CancellationToken.None).Then(() => { }), Second, time, scope.Token)));

        (time.GetUtcNow() - start).ShouldBe(Second);
    });

    [Fact]
    public void AFailedItem_ItsSiblingIsWaitedFor_ThoughTheBodyCatchesTheFailure()
    {
        Enter();
        var result = Run(token => Oath.Always(Oath.MapLimit([1, 2], 2, (item, given) => item == 1 ? Write(given) : throw Error, token)));
        StateOf(result).ShouldBe(PromiseState.Pending);
        Advance(Second);

        ValueOf(result).ShouldBe(7);
        _log.ShouldBe(["flushed", "closed"]);
    }

    [Fact]
    public void ACallThatNobodyAwaits_IsWaitedFor_EvenIfItIsMadeOutsideTheBody() => VirtualTime.Run(async time =>
    {
        var body = Promise.WithResolvers();
        var ended = PromiseScope.Run(scope =>
        {
            _scope = scope;
            return body.Promise;
        });
        var items = Oath.MapLimit([1, 2, 3], 1, (_, token) => Oath.Delay(Second, time, token), _scope.Token);
        body.Resolve();
        await ended;

        items.State.ShouldBe(PromiseState.Fulfilled);
    });

    [Fact]
    public void ACallThatFinishedWorkLeftRunning_IsWaitedFor_AndCanStillBeCancelled()
    {
        Enter();
        var result = Run(token => Oath.MapLimit([1], 1, (_, given) => Oath.Retry((_, inner) => Write(inner), 1, given).MarkHandled(), token));
        StateOf(result).ShouldBe(PromiseState.Pending);
        _scope.Cancel();
        Advance(Second);

        ValueOf(result).ShouldBe(7);
        _log.ShouldBe(["flushed", "closed"]);
    }

    [Fact]
    public void APromiseThatOathOnlyWaitsFor_ADelay_AResolver_AndACallWithAnotherToken_AreNotWaitedFor()
    {
        Enter();
        using var other = new CancellationTokenSource();
        var result = Run(token =>
        {
            Until(Never(), token);
            Oath.Delay(Hour, Time, token);
            _ = new CancellablePromise((_, _, _) => { }, token);
            Oath.MapLimit([1], 1, (_, _) => Never(), other.Token);
            return Promise.Resolve();
        });

        ValueOf(result).ShouldBe(7);
    }

    [Fact]
    public void TheTokenOfAScopeThatHasEnded_IsAnOrdinaryToken()
    {
        Enter();
        ValueOf(Run(_ => Promise.Resolve())).ShouldBe(7);

        ValueOf(Oath.MapLimit([1], 1, (item, _) => Promise.Resolve().Then(() => item), _scope.Token)).ShouldBe([1]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AStreamThatTheScopeIsToDispose_IsStoppedBeforeAnyOtherResourceIsClosed(bool isReadFirst)
    {
        Enter();
        var result = PromiseScope.Run(async scope =>
        {
            var stream = Oath.MapStream([1, 2], 2, (item, token) => (item == 1 ? Oath.Delay(Second, Time, token) : Write(token)).Then(() => item), scope.Token);
            var reading = stream.GetAsyncEnumerator();
            var hasFirst = isReadFirst && await reading.MoveNextAsync();
            scope.Use(reading);
            scope.Use(new File(_log));
            return hasFirst || await reading.MoveNextAsync();
        });
        Loop.RunUntilIdle();
        Advance(Second);
        StateOf(result).ShouldBe(PromiseState.Pending);
        Advance(Second);

        ValueOf(result).ShouldBeTrue();
        _log.ShouldBe(["flushed", "closed"]);
    }

    [Fact]
    public void AStreamWhoseReaderIsBusyElsewhere_HoldsTheScopeForTheCallsInsideItsItems()
    {
        Enter();
        var result = Run(token =>
        {
            var stream = Oath.MapStream([1, 2], 2, (item, given) => item == 1
                ? Oath.Delay(Second, Time, given).Then(() => item)
                : Oath.Retry((_, inner) => Write(inner).Then(() => item), 2, given), token);
            return Promise.Resolve(stream.GetAsyncEnumerator(CancellationToken.None).MoveNextAsync());
        });
        Loop.RunUntilIdle();
        Advance(Second);
        _scope.Cancel();
        StateOf(result).ShouldBe(PromiseState.Pending);
        Advance(Second);

        ValueOf(result).ShouldBe(7);
        _log.ShouldBe(["flushed", "closed"]);
    }

    [Fact]
    public void CancelFromAnotherLoop_TheWorkIsSeenToStopOnItsOwn()
    {
        using var neverDrained = new PromiseLoop();
        Enter();
        var result = Run(token => Oath.MapLimit([1], 1, (_, given) => Write(given), token));
        using (neverDrained.Enter())
        {
            _scope.Cancel();
        }

        Advance(Second);
        ValueOf(result).ShouldBe(7);
    }

    [Fact]
    public void AnyOfCancelledWork_IsACancellation_AtAnyDepth_ButNotBesideAFailure()
    {
        Enter();
        Promise Wait(CancellationToken token) => Oath.Delay(Hour, Time, token);
        Promise<int> Cancelled(Func<CancellationToken, Promise> work)
        {
            var result = Run(work);
            _scope.Cancel();
            return result;
        }

        ValueOf(Cancelled(token => Promise.Any(Wait(token), Promise.Any(Wait(token), Wait(token))))).ShouldBe(7);
        ReasonOf(Cancelled(token => Promise.Any(Wait(token), Promise.Reject(Error)))).ShouldBeOfType<AggregateException>();
        ReasonOf(Cancelled(token => Wait(token).Catch(_ => Promise.Any(Array.Empty<Promise>())))).ShouldBeOfType<AggregateException>();
    }

    private static Promise Until(Promise promise, CancellationToken token) => Oath.Timeout(promise, Timeout.InfiniteTimeSpan, token);

    /// <summary>A scope that has a file, starts some work, and gives 7.</summary>
    private Promise<int> Run(Func<CancellationToken, Promise> work) => PromiseScope.Run(scope =>
    {
        _scope = scope;
        scope.Use(new File(_log));
        scope.Start(work);
        return Promise.Resolve(7);
    });

    /// <summary>Writes until it is cancelled, and then takes a second to flush.</summary>
    private async Promise Write(CancellationToken token)
    {
        try
        {
            await Oath.Delay(Timeout.InfiniteTimeSpan, token);
        }
        finally
        {
            await Oath.Delay(Second, Time, CancellationToken.None);
            _log.Add("flushed");
        }
    }

    private sealed class File(List<string> log) : IDisposable
    {
        public void Dispose() => log.Add("closed");
    }
}
