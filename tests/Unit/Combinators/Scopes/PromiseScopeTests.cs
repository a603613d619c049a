using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class PromiseScopeTests : OathTest
{
    private readonly Deferred<int> _body = Promise.WithResolvers<int>();
    private readonly Deferred<int>[] _work = Pending(2);
    private readonly List<string> _log = [];
    private PromiseScope _scope;

    [Fact]
    public void Run_SettlesOnlyAfterTheBodyTheWorkAndTheResources_LastFirst()
    {
        Enter();
        var closing = Promise.WithResolvers();
        var result = Run();
        var first = new Resource(() => _log.Add("first"));
        _scope.Use(first).ShouldBeSameAs(first);
        _scope.Use(new AsyncResource(() => closing.Promise.Then(() => _log.Add("second"))));
        _body.Resolve(7);
        _work[0].Resolve(0);
        StateOf(result).ShouldBe(PromiseState.Pending);
        _scope.Use(new Resource(() => _log.Add("third")));
        _log.ShouldBeEmpty();

        _work[1].Resolve(1);
        StateOf(result).ShouldBe(PromiseState.Pending);
        _log.ShouldBe(["third"]);
        closing.Resolve();
        ValueOf(result).ShouldBe(7);
        _log.ShouldBe(["third", "second", "first"]);
        _scope.Token.IsCancellationRequested.ShouldBeFalse();
    }

    [Fact]
    public void Start_FromWorkAfterTheBodyHasEnded_IsWaitedForToo()
    {
        Enter();
        var result = PromiseScope.Run(scope =>
        {
            scope.Start(_ => _work[0].Promise.Then(() => { scope.Start(_ => _work[1].Promise); }));
            return Promise.Resolve();
        });
        _work[0].Resolve(0);

        StateOf(result).ShouldBe(PromiseState.Pending);
        _work[1].Resolve(1);
        StateOf(result).ShouldBe(PromiseState.Fulfilled);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheFirstFailure_CancelsTheTokenAndIsTheReason_AndALaterOneIsReported(bool bodyFirst)
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);
        var result = Run();
        result.MarkHandled();
        (bodyFirst ? _body : _work[0]).Reject(Error);
        (StateOf(result), _scope.Token.IsCancellationRequested).ShouldBe((PromiseState.Pending, true));
        (bodyFirst ? _work[0] : _body).Reject(OtherError);
        _work[1].Reject(new OperationCanceledException());

        ReasonOf(result).ShouldBeSameAs(Error);
        log.Unhandled.ShouldHaveSingleItem().Reason.ShouldBeSameAs(OtherError);
    }

    [Fact]
    public void AFailureThatTheBodyCatches_ComesBeforeThatOfItsFallback()
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);

        ReasonOf(Catching(Error, scope => scope.Start(_ => Promise.Reject(OtherError)))).ShouldBeSameAs(Error);

        log.Unhandled.ShouldHaveSingleItem().Reason.ShouldBeSameAs(OtherError);
    }

    [Fact]
    public void AWorksOwnCancellation_ThatTheBodyCatches_IsNotExcusedByALaterCancel()
    {
        Enter();
        var timedOut = new TaskCanceledException();

        ReasonOf(Catching(timedOut, scope => scope.Cancel())).ShouldBeSameAs(timedOut);
    }

    [Fact]
    public void ABodyThatAwaitsFailedWork_IsNoFurtherFailure()
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);
        var result = PromiseScope.Run(async scope =>
        {
            var (first, second) = (scope.Start(_ => _work[0].Promise), scope.Start(_ => _work[1].Promise));
            await Promise.AllSettled(first, second);
            await second;
        });
        _work[0].Reject(Error);
        _work[1].Reject(OtherError);

        ReasonOf(result).ShouldBeSameAs(Error);
        log.Unhandled.ShouldHaveSingleItem().Reason.ShouldBeSameAs(OtherError);
        ReasonOf(PromiseScope.Run(scope => scope.Start(_ => Promise.Reject(Error)))).ShouldBeSameAs(Error);
        log.Unhandled.Count.ShouldBe(1);
    }

    [Fact]
    public void ABodyOrWorkThatThrows_IsAFailure_AndTheRestIsStillWaitedFor()
    {
        Enter();
        var result = PromiseScope.Run(scope =>
        {
            scope.Start(_ => _work[0].Promise);
            throw Error;
        });
        result.MarkHandled();
        StateOf(result).ShouldBe(PromiseState.Pending);
        _work[0].Resolve(0);

        ReasonOf(result).ShouldBeSameAs(Error);
        ReasonOf(PromiseScope.Run(scope => scope.Start<int>(_ => throw Error).Catch(_ => 1))).ShouldBeSameAs(Error);
    }

    [Fact]
    public void WorkThatIsCancelledOnItsOwn_IsAFailure()
    {
        Enter();
        var (result, timedOut) = (Run(), new TaskCanceledException());
        _body.Resolve(7);
        _work[0].Reject(timedOut);
        _work[1].Resolve(1);

        ReasonOf(result).ShouldBeSameAs(timedOut);
    }

    [Fact]
    public void Cancel_StopsTheLosersOfARace_AndTheScopeGivesTheBodysValue() => VirtualTime.Run(async time =>
    {
        var start = time.GetUtcNow();
        var result = await PromiseScope.Run(async scope =>
        {
            var winner = await Promise.Race(Enumerable.Range(1, 3).Select(n => scope.Start(token => Oath.Delay(Second * n, time, token).Then(() => n))));
            scope.Cancel();
            return winner;
        });

        (result, time.GetUtcNow() - start).ShouldBe((1, Second));
    });

    [Fact]
    public void Cancel_ThenAFailure_IsTheReason_AndABodyThatIsCancelledHasNoValueToGive()
    {
        Enter();
        var result = Run();
        _scope.Cancel();
        _body.Resolve(7);
        _work[0].Reject(new OperationCanceledException());
        _work[1].Reject(Error);

        ReasonOf(result).ShouldBeSameAs(Error);
        ReasonOf(PromiseScope.Run(scope =>
        {
            scope.Cancel();
            return scope.Start(token => Oath.Delay(Second, Time, token));
        })).ShouldBeOfType<OperationCanceledException>();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheToken_RejectsWithThatCancellation_OnceTheWorkHasStopped(bool workFails)
    {
        Enter();
        using var log = new RejectionLog(Error);
        using var source = new CancellationTokenSource();
        var result = Run(source.Token);
        _body.Resolve(7);
        source.Cancel();
        _work[0].Resolve(0);
        (StateOf(result), _scope.Token.IsCancellationRequested).ShouldBe((PromiseState.Pending, true));
        _ = workFails ? _work[1].Reject(Error) : _work[1].Resolve(1);

        ReasonOf(result).ShouldBeOfType<OperationCanceledException>().CancellationToken.ShouldBe(source.Token);
        log.Unhandled.Count.ShouldBe(workFails ? 1 : 0);
    }

    [Fact]
    public void TheToken_CancelledAlready_CallsNoBody()
    {
        Enter();
        ReasonOf(Run(new CancellationToken(true))).ShouldBeOfType<OperationCanceledException>();
        _scope.ShouldBeNull();
    }

    [Fact]
    public void ResourcesThatFail_AllAreDisposed_TheFirstIsTheReasonAndTheOtherReported()
    {
        Enter();
        using var log = new RejectionLog(Error, OtherError);
        var result = PromiseScope.Run(scope =>
        {
            scope.Use(new Resource(() => _log.Add("disposed")));
            scope.Use(new Resource(() => throw OtherError));
            scope.Use(new AsyncResource(() => Promise.Reject(Error)));
            return Promise.Resolve(1);
        });

        ReasonOf(result).ShouldBeSameAs(Error);
        _log.ShouldBe(["disposed"]);
        log.Unhandled.ShouldHaveSingleItem().Reason.ShouldBeSameAs(OtherError);
    }

    [Fact]
    public void Resources_AreDisposedOnTheSchedulerOfRun_AndAsynchronouslyIfTheyCanBeBothWays()
    {
        Enter();
        var result = Run();
        _scope.Use(new BothWays(how => _log.Add($"{how} {PromiseScheduler.Current == Loop}")));
        Threads.Run(() => Array.ForEach([_body, .. _work], work => work.Resolve(1)));

        ValueOf(result).ShouldBe(1);
        _log.ShouldBe(["async True"]);
    }

    [Fact]
    public void ACallbackOfTheTokenThrows_CancelThrowsIt_AndAfterAFailureItIsReported()
    {
        Enter();
        var reported = new List<Exception>();
        void Record(object sender, RejectionEventArgs e) => reported.AddRange(PromiseScheduler.Current == Loop ? [e.Reason] : []);
        Run();
        _scope.Token.Register(() => throw OtherError);
        Should.Throw<AggregateException>(_scope.Cancel).InnerExceptions.ShouldBe([OtherError]);

        Promise.UnhandledRejection += Record;
        var reason = ReasonOf(PromiseScope.Run(scope =>
        {
            scope.Token.Register(() => throw OtherError);
            throw Error;
        }));
        Promise.UnhandledRejection -= Record;
        reason.ShouldBeSameAs(Error);
        reported.ShouldHaveSingleItem().InnerException.ShouldBeSameAs(OtherError);
    }

    [Fact]
    public void StartOrUse_OnAScopeThatHasEnded_Throws()
    {
        Enter();
        var result = Run();
        _scope.Use(new Resource(() => _log.Add(Record.Exception(() => { _scope.Start(_ => Promise.Resolve()); }).GetType().Name)));
        Array.ForEach([_body, .. _work], work => work.Resolve(1));
        ValueOf(result).ShouldBe(1);

        Should.Throw<InvalidOperationException>(() => _scope.Start(_ => Promise.Try(() => _log.Add("started")))).Message.ShouldContain("has ended");
        Should.Throw<InvalidOperationException>(() => _scope.Use(new Resource(() => _log.Add("disposed"))));
        _log.ShouldBe([nameof(InvalidOperationException)]);
    }

    [Fact]
    public void NullArguments_ThrowAtTheCall_AndANullPromiseCountsAsFulfilled()
    {
        Enter();
        var result = Run();
        ShouldRefuse<ArgumentNullException>("body", () => PromiseScope.Run(null));
        ShouldRefuse<ArgumentNullException>("work", () => _scope.Start(null));
        ShouldRefuse<ArgumentNullException>("resource", () => _scope.Use<IDisposable>(null));
        _scope.Start<string>(_ => null).Value.ShouldBeNull();
        Array.ForEach([_body, .. _work], work => work.Resolve(1));

        ValueOf(result).ShouldBe(1);
    }

    private Promise<int> Run(CancellationToken token = default) => PromiseScope.Run(
        scope =>
        {
            _scope = scope;
            Array.ForEach(_work, work => scope.Start(given => given == scope.Token ? work.Promise : throw new InvalidOperationException()));
            return _body.Promise;
        },
        token);

    private static Promise Catching(Exception reason, Action<PromiseScope> onCaught) => PromiseScope.Run(async scope =>
    {
        try
        {
            await scope.Start(_ => Promise.Resolve().Then(() => Promise.Reject(reason)));
        }
        catch (Exception)
        {
            onCaught(scope);
        }
    });

    private sealed class Resource(Action dispose) : IDisposable
    {
        public void Dispose() => dispose();
    }

    private sealed class AsyncResource(Func<Promise> dispose) : IAsyncDisposable
    {
        public async ValueTask DisposeAsync() => await dispose();
    }

    private sealed class BothWays(Action<string> dispose) : IDisposable, IAsyncDisposable
    {
        public void Dispose() => dispose("sync");

        public ValueTask DisposeAsync()
        {
            dispose("async");
            return default;
        }
    }
}
