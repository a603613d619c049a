using Promises.Combinators;

namespace Promises.Races;

/// <summary>Start, Cancel, a failure and the end of the body against each other. Nothing outlives the scope, and no failure is lost.</summary>
public class ScopeTests
{
    [Theory, EveryCase]
    public void Start_AgainstTheEndOfTheBody_IsRefusedOrWaitedFor(Explorer explorer, Ending ending) => explorer.Run(race =>
    {
        var owner = new Owner(race);
        var wasStarted = false;

        race.Thread(() => owner.Body.Resolve(7));
        race.Thread(() => wasStarted = Owner.IsAccepted(() => owner.Start()(ending == Ending.Fulfilled ? null : new IOException())));

        race.Afterwards(() => owner.ShouldHaveEnded(wasStarted ? ending.Seen() : "7"));
    });

    [Theory, EveryCase]
    public void Use_AgainstTheEndOfTheBody_IsRefusedOrDisposed(Explorer explorer) => explorer.Run(race =>
    {
        var owner = new Owner(race);
        var (wasTaken, disposals) = (false, 0);

        race.Thread(() => owner.Body.Resolve(7));
        race.Thread(() => wasTaken = Owner.IsAccepted(() => owner.Scope.Use(new Resource(() => disposals++))));

        race.Afterwards(() =>
        {
            owner.ShouldHaveEnded("7");
            disposals.ShouldBe(wasTaken ? 1 : 0);
        });
    });

    [Theory, EveryCase]
    public void Start_AgainstCancel_TheWorkIsCancelled_AndTheBodysValueStands(Explorer explorer) => explorer.Run(race =>
    {
        var owner = new Owner(race);

        race.Thread(owner.Scope.Cancel);
        race.Thread(() =>
        {
            owner.StartUntilCancelled();
            owner.Body.Resolve(7);
        });

        race.Afterwards(() => owner.ShouldHaveEnded("7"));
    });

    [Theory, EveryCase]
    public void AFailure_AgainstStartCancelAndTheEndOfTheBody_IsTheReason(Explorer explorer) => explorer.Run(race =>
    {
        var owner = new Owner(race);
        var finish = owner.Start();

        race.Thread(() => finish(new IOException()));
        race.Thread(() => Owner.IsAccepted(owner.StartUntilCancelled));
        race.Thread(owner.Scope.Cancel);
        race.Thread(() => owner.Body.Resolve(7));

        race.Afterwards(() => owner.ShouldHaveEnded(nameof(IOException)));
    });

    [Theory, EveryCase]
    public void AFailure_AgainstAnother_OneIsTheReason_AndTheOtherIsReported(Explorer explorer) => explorer.Run(race =>
    {
        // A scope reports where the failure was seen, and only a loop reports without a collection.
        var loop = new PromiseLoop();
        var owner = new Owner(race);
        Exception[] failures = [new IOException(), new IOException()];
        var reported = new List<Exception>();

        Array.ForEach(failures, failure => race.Thread(() => loop.Within(() => owner.Scope.Start(_ => Promise.Reject(failure)))));

        race.Afterwards(() =>
        {
            void Record(object sender, RejectionEventArgs e) => reported.AddRange(failures.Where(failure => failure == e.Reason));
            owner.Body.Resolve(7);
            owner.ShouldHaveEnded(nameof(IOException));
            Promise.UnhandledRejection += Record;
            loop.RunUntilIdle();
            Promise.UnhandledRejection -= Record;
            reported.ShouldBe(failures.Except([owner.Result.Reason]));
            owner.Scope.Token.IsCancellationRequested.ShouldBeTrue();
        });
    });

    [Theory, EveryCase]
    public void TheToken_AgainstTheEndOfTheBody_TheScopeStillWaitsForTheWorkThatItCancels(Explorer explorer) => explorer.Run(race =>
    {
        var source = new CancellationTokenSource();
        var owner = new Owner(race, source.Token);
        owner.StartUntilCancelled();

        race.Thread(source.Cancel);
        race.Thread(() => owner.Body.Resolve(7));

        race.Afterwards(() => owner.ShouldHaveEnded(nameof(OperationCanceledException)));
    });

    [Theory, EveryCase]
    public void Cancel_AgainstAnOathCallThatStartsWork_TheWorkIsNotStartedOrIsWaitedFor(Explorer explorer, Starter starter) => explorer.Run(race =>
    {
        var owner = new Owner(race);

        race.Thread(() => starter.Start(owner.WorkUntilCancelled, owner.Scope.Token));
        race.Thread(() =>
        {
            owner.Scope.Cancel();
            owner.Body.Resolve(7);
        });

        race.Afterwards(() => owner.ShouldHaveEnded("7"));
    });

    [Theory, EveryCase]
    public void Cancel_AgainstTheWorkOfAnOathCallFinishing_TheScopeEndsOnceItHas(Explorer explorer, Starter starter) => explorer.Run(race =>
    {
        var owner = new Owner(race);
        Action<Exception> finish = null;
        starter.Start(_ => owner.Work(out finish), owner.Scope.Token);
        owner.Body.Resolve(7);

        race.Thread(owner.Scope.Cancel);
        race.Thread(() => finish(null));

        race.Afterwards(() => owner.ShouldHaveEnded("7"));
    });

    [Theory, EveryCase]
    public void ATimeOut_AgainstCancel_FreesTheScopeFromWorkThatNeverStops(Explorer explorer) => explorer.Run(race =>
    {
        var (owner, time) = (new Owner(race), new ManualTimer());
        Oath.Timeout(token => Starter.MapLimit.Start(_ => Promise.WithResolvers().Promise, token), TimeSpan.FromDays(1), time, owner.Scope.Token)
            .MarkHandled();

        race.Thread(owner.Scope.Cancel);
        race.Thread(time.Fire);
        race.Thread(() => owner.Body.Resolve(7));

        race.Afterwards(() => owner.ShouldHaveEnded("7"));
    });

    /// <summary>A provider of one timer, which fires when it is told to.</summary>
    private sealed class ManualTimer : TimeProvider, ITimer
    {
        public Action Fire { get; private set; }

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            Fire = () => callback(state);
            return this;
        }

        public bool Change(TimeSpan dueTime, TimeSpan period) => throw new NotSupportedException();

        public void Dispose()
        {
        }

        public ValueTask DisposeAsync() => throw new NotSupportedException();
    }

    private sealed class Resource(Action dispose) : IDisposable
    {
        public void Dispose() => dispose();
    }

    /// <summary>A scope on the pool, with a count of its work and a resource that checks the count as it is disposed.</summary>
    private sealed class Owner
    {
        private readonly Race _race;
        private readonly Lane _lane;
        private int _running, _disposals;

        public Owner(Race race, CancellationToken token = default)
        {
            (_race, _lane) = (race, Lane.On(Host.Pool, race));
            Result = PromiseScope.Run(
                scope =>
                {
                    Scope = scope;
                    scope.Use(new Resource(() => race.Expect(Interlocked.Increment(ref _disposals) == 1 && _running == 0, "Disposed too soon, or twice.")));
                    return Body.Promise;
                },
                token);
            _lane.Then(Result, "a");
        }

        public Deferred<int> Body { get; } = Promise.WithResolvers<int>();

        public PromiseScope Scope { get; private set; }

        public Promise<int> Result { get; }

        public static bool IsAccepted(Action call)
        {
            try
            {
                call();
                return true;
            }
            catch (InvalidOperationException)
            {
                return false;
            }
        }

        /// <summary>Starts work, and gives the way to end it: with a reason, or with null to fulfil it.</summary>
        public Action<Exception> Start()
        {
            Action<Exception> finish = null;
            Scope.Start(_ => Work(out finish));
            return finish;
        }

        public Promise Work(out Action<Exception> finish)
        {
            var work = Promise.WithResolvers();
            Interlocked.Increment(ref _running);
            Hooks.Interleave();
            _race.Expect(_disposals == 0, "Work started after the scope had ended.");
            finish = reason =>
            {
                Interlocked.Decrement(ref _running);
                _ = reason is null ? work.Resolve() : work.Reject(reason);
            };
            return work.Promise;
        }

        /// <summary>Work that stops a job after its token is cancelled, and so outlasts the call that started it.</summary>
        public Promise WorkUntilCancelled(CancellationToken token)
        {
            var work = Work(out var finish);
            token.Register(() => Promise.Resolve().Then(() => finish(new OperationCanceledException())));
            return work;
        }

        public void StartUntilCancelled()
        {
            var finish = Start();
            Scope.Token.Register(() => finish(new OperationCanceledException()));
        }

        public void ShouldHaveEnded(string seen)
        {
            _lane.ShouldHaveRun(seen, ["a"]);
            (_running, _disposals).ShouldBe((0, 1));
        }
    }
}
