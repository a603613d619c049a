using System.Runtime.CompilerServices;

namespace Promises.Tests;

/// <summary>A deferred that was resolved with a pending promise is decided, whatever state its own promise is in or comes to.</summary>
public class DecisionTests : LoopTest
{
    [Theory]
    [InlineData("nothing")]
    [InlineData("a handler")]
    [InlineData("a watch that leaves")]
    [InlineData("adoption")]
    public void LaterCalls_Lose(string what)
    {
        Enter();
        foreach (var comesFirst in new[] { true, false })
        {
            var (deferred, inner) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
            void Happen() => _ = what switch
            {
                "a handler" => deferred.Promise.Then(_ => { }),
                "a watch that leaves" => Promise.Race(deferred.Promise, Promise.Resolve(0)),
                "adoption" => new Promise<int>(outer => { outer.Resolve(deferred.Promise); }),
                _ => null,
            };

            if (comesFirst)
            {
                Happen();
            }

            deferred.Resolve(inner.Promise).ShouldBeTrue();
            if (!comesFirst)
            {
                Happen();
            }

            deferred.Resolve(1).ShouldBeFalse();
            deferred.Reject(new IOException()).ShouldBeFalse();
            deferred.Resolve(Promise.WithResolvers<int>().Promise).ShouldBeFalse();
            inner.Resolve(7).ShouldBeTrue();
            ValueOf(deferred.Promise).ShouldBe(7);
        }
    }

    [Fact]
    public void Recursion_ThroughDeferredsThatAreResolvedBeforeTheyAreReturned_KeepsNoSpentRound()
    {
        Enter();
        var end = Promise.WithResolvers<int>();
        WeakReference middle = null;
        [MethodImpl(MethodImplOptions.NoInlining)]
        Promise<int> Round(int number)
        {
            var deferred = Promise.WithResolvers<int>();
            deferred.Resolve(Promise.Resolve().Then(() => number == 100 ? end.Promise : Round(number + 1)));
            middle = number == 50 ? new(deferred.Promise) : middle;
            return deferred.Promise;
        }

        var first = Round(0);
        Loop.RunUntilIdle();
        Heap.Collect();

        middle.IsAlive.ShouldBeFalse();
        end.Resolve(7);
        ValueOf(first).ShouldBe(7);
    }

    [Fact]
    public void Any_OfCancellationsAlone_CountsAsACancellation()
    {
        Enter();
        static Promise Cancelled() => Promise.Reject(new OperationCanceledException());
        var cancelled = Promise.Any(Cancelled(), Promise.Any(Cancelled(), Cancelled()));
        var failed = Promise.Any(Cancelled(), Promise.Any(Cancelled(), Promise.Reject(new IOException())));
        var empty = Promise.Any(Array.Empty<Promise>());
        using var log = new RejectionLog(cancelled.Reason, failed.Reason, empty.Reason);

        Loop.RunUntilIdle();

        log.Unhandled.Select(report => report.Promise).ShouldBe([failed, empty]);
        (cancelled.AsTask().Status, failed.AsTask().Status).ShouldBe((TaskStatus.Canceled, TaskStatus.Faulted));
    }
}
