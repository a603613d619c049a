using System.Collections.Concurrent;
using Promises.Combinators;

namespace Promises.Races;

/// <summary>Cancelling against settling. The callbacks run if and only if the cancellation wins.</summary>
public class CancellationTests
{
    private const string Cancelled = nameof(OperationCanceledException);

    [Theory, EveryCase]
    public void Cancel_AgainstSettling_OneOfThemWinsOutright(Explorer explorer, Ending ending) => explorer.Run(race =>
    {
        var request = new Request(race, CancellationToken.None);
        var cancelled = false;

        race.Thread(() => cancelled = request.Promise.Cancel());
        race.Thread(ending == Ending.Fulfilled ? () => request.Resolve(7) : () => request.Reject(new IOException()));

        race.Afterwards(() => request.ShouldHaveEnded(cancelled ? Cancelled : ending.Seen()));
    });

    [Theory, EveryCase]
    public void CancellingTheToken_AgainstTheJobOfAnEarlierFailure_TheFailureIsTheReasonOrIsReported(Explorer explorer, Starter starter) => explorer.Run(race =>
    {
        // Only a loop reports without a collection.
        var (loop, source, work, failure) = (new PromiseLoop(), new CancellationTokenSource(), Promise.WithResolvers(), new IOException());
        Promise result = null;
        loop.Within(() => result = starter.Start(_ => work.Promise, source.Token));
        result.MarkHandled();
        work.Reject(failure);
        var (cancelling, reports) = (new PromiseLoop(), 0);
        void Count(object sender, RejectionEventArgs e) => Interlocked.Add(ref reports, e.Reason == failure ? 1 : 0);
        Promise.UnhandledRejection += Count;

        race.Thread(() => loop.RunUntilIdle());
        race.Thread(() => cancelling.Within(source.Cancel));

        race.Afterwards(() =>
        {
            loop.RunUntilIdle();
            cancelling.RunUntilIdle();
            Promise.UnhandledRejection -= Count;
            var isGiven = result is Promise<Settlement[]> { State: PromiseState.Fulfilled } outcomes ? outcomes.Value[0].IsRejected : result.Reason == failure;
            reports.ShouldBe(isGiven ? 0 : 1);
        });
    });

    [Theory, EveryCase]
    public void CancellingTheToken_AgainstResolve_OneOfThemWinsOutright(Explorer explorer) => explorer.Run(race =>
    {
        var source = new CancellationTokenSource();
        var request = new Request(race, source.Token);

        race.Thread(source.Cancel);
        race.Thread(() => request.Resolve(7));

        race.Afterwards(() => request.ShouldHaveEnded(request.Promise.IsCancelled ? Cancelled : "7"));
    });

    [Theory, EveryCase]
    public void Cancel_AgainstCancel_WorksOnce(Explorer explorer) => explorer.Run(race =>
    {
        var request = new Request(race, CancellationToken.None);
        bool first = false, second = false;

        race.Thread(() => first = request.Promise.Cancel());
        race.Thread(() => second = request.Promise.Cancel());

        race.Afterwards(() =>
        {
            first.ShouldNotBe(second);
            request.ShouldHaveEnded(Cancelled);
        });
    });

    [Theory, EveryCase]
    public void Cancel_AgainstOnCancel_CallsTheNewCallbackOnce(Explorer explorer) => explorer.Run(race =>
    {
        var request = new Request(race, CancellationToken.None);
        var calls = 0;

        race.Thread(() => request.Promise.Cancel());
        race.Thread(() => request.OnCancel(() => Interlocked.Increment(ref calls)));

        race.Afterwards(() =>
        {
            calls.ShouldBe(1);
            request.ShouldHaveEnded(Cancelled);
        });
    });

    [Theory, EveryCase]
    public void Cancel_AgainstTheWorkFulfilling_CancelsTheTokenOnlyIfItWins(Explorer explorer) => explorer.Run(race =>
    {
        var work = Promise.WithResolvers<int>();
        var lane = Lane.On(Host.Pool, race);
        var (token, cancelled) = (CancellationToken.None, false);
        var promise = new CancellablePromise<int>(given =>
        {
            token = given;
            return work.Promise;
        });
        lane.Then(promise, "a");

        race.Thread(() => cancelled = promise.Cancel());
        race.Thread(() => work.Resolve(7));

        race.Afterwards(() =>
        {
            lane.ShouldHaveRun(cancelled ? Cancelled : "7", ["a"]);
            (promise.IsCancelled, token.IsCancellationRequested).ShouldBe((cancelled, cancelled));
        });
    });

    /// <summary>A cancellable promise with one handler and two callbacks, and the delegates that its resolver was given.</summary>
    private sealed class Request
    {
        private readonly ConcurrentQueue<int> _callbacks = new();
        private readonly Lane _lane;

        public Request(Race race, CancellationToken token)
        {
            Action<Action<int>, Action<Exception>, Action<Action>> resolver = (resolve, reject, onCancel) =>
                (Resolve, Reject, OnCancel) = (resolve, reject, onCancel);
            Promise = new(resolver, token);
            OnCancel(() => _callbacks.Enqueue(1));
            OnCancel(() => _callbacks.Enqueue(2));
            _lane = Lane.On(Host.Pool, race);
            _lane.Then(Promise, "a");
        }

        public CancellablePromise<int> Promise { get; }

        public Action<int> Resolve { get; private set; }

        public Action<Exception> Reject { get; private set; }

        public Action<Action> OnCancel { get; private set; }

        public void ShouldHaveEnded(string seen)
        {
            _lane.ShouldHaveRun(seen, ["a"]);
            Promise.IsCancelled.ShouldBe(seen == Cancelled);
            Assert.Equal(seen == Cancelled ? [1, 2] : [], _callbacks);
        }
    }
}
