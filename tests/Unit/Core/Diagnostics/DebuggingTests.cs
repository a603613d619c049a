using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Promises.Tests;

[Collection(Alone.Name)]
public class DebuggingTests : LoopTest
{
    private readonly IOException _error = new("boom");

    [Fact]
    public void ToString_ShowsStateValueAndReason()
    {
        Enter();
        var (inner, outer) = (Promise.WithResolvers<int>(), Promise.WithResolvers<int>());
        outer.Resolve(inner.Promise);
        inner.Promise.ToString().ShouldBe("Promise<Int32> Pending");
        inner.Resolve(4);
        inner.Promise.ToString().ShouldBe("Promise<Int32> Fulfilled: 4");
        Promise.Resolve().ToString().ShouldBe("Promise Fulfilled");
        Promise.Reject<Dictionary<int, string>>(new OperationCanceledException("stop")).ToString()
            .ShouldBe("Promise<Dictionary<Int32, String>> Rejected: OperationCanceledException: stop");
    }

    [Fact]
    public void DebuggerView_InEachState_ShowsWithoutThrowing()
    {
        var proxy = Type.GetType(typeof(Promise).GetCustomAttribute<DebuggerTypeProxyAttribute>().ProxyTypeName);
        object[] View(Promise promise) => [.. proxy.GetProperties().Select(property => property.GetValue(Activator.CreateInstance(proxy, promise)))];
        var cancelled = new OperationCanceledException();
        View(Promise.WithResolvers<int>().Promise).ShouldBe([PromiseState.Pending, null, null, null]);
        View(Promise.Resolve(1)).ShouldBe([PromiseState.Fulfilled, 1, null, null]);
        View(Promise.Reject<int>(cancelled)).ShouldBe([PromiseState.Rejected, null, cancelled, null]);
    }

    [Fact]
    public void TrackOrigins_UnhandledRejection_NamesTheThenLineAndItsChain() => Tracking(() =>
    {
        using var log = new RejectionLog(_error);
        var (first, firstLine) = (Promise.Resolve(1), Line());
        var (second, secondLine) = (first.Then(x => x + 1), Line());
        var (_, thirdLine) = (second.Then(_ => throw _error), Line());
        Loop.RunUntilIdle();
        var lines = log.Unhandled.ShouldHaveSingleItem().Origin.Split(Environment.NewLine);
        lines.Select(line => line.Split(Path.DirectorySeparatorChar)[^1])
            .ShouldBe(new[] { thirdLine, secondLine, firstLine }.Select(line => $"DebuggingTests.cs:line {line}"));
        lines[0].ShouldStartWith("   made at Promises.Tests.DebuggingTests");
        lines[1].ShouldStartWith("   after Promises.Tests.DebuggingTests");
    });

    [Fact]
    public void TrackOrigins_ALongChain_IsCutShort() => Tracking(() =>
    {
        var last = Enumerable.Range(0, 50).Aggregate(Promise.Resolve(1), (promise, _) => promise.Then(x => x));
        var lines = PromiseDiagnostics.GetOrigin(last).Split(Environment.NewLine);
        (lines.Length, lines[^1]).ShouldBe((33, "   after more"));
    });

    [Fact]
    public void GetPending_ListsWhatStillWaitsOldestFirst_EvenIfNothingCanSettleIt()
    {
        var untracked = Promise.WithResolvers().Promise;
        WeakReference lost = null;
        Tracking(() =>
        {
            lost = Heap.Weak(() => Promise.WithResolvers().Promise);
            var settled = Heap.Weak(() => Promise.Resolve(-1));
            Enumerable.Range(1, 1100).Sum(i => Promise.Resolve(i).Value).ShouldBePositive();
            var waiting = untracked.Then(() => { });
            settled.ShouldBeCollected();
            PromiseDiagnostics.GetPending().Select(promise => (promise == waiting, promise.State)).ShouldBe([(false, PromiseState.Pending), (true, PromiseState.Pending)]);
            PromiseDiagnostics.GetOrigin(untracked).ShouldBeNull();
        });
        PromiseDiagnostics.GetPending().ShouldBeEmpty();
        lost.ShouldBeCollected();
    }

    [Fact]
    public void TrackOrigins_RejectionWithNoLoop_IsStillReportedWhenCollected() => Tracking(() =>
    {
        using var pool = PromiseScheduler.ThreadPool.Enter();
        using var log = new RejectionLog(_error);
        Heap.Weak(() => Promise.Reject(_error));
        Heap.Collect();
        log.Unhandled.ShouldHaveSingleItem().Origin.ShouldContain("DebuggingTests.cs");
    });

    [Fact]
    public void Metrics_CountJobsQueueLengthAndUnhandledRejections()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var values = new Dictionary<string, long>();
        using var listener = new MeterListener
        {
            InstrumentPublished = (instrument, self) =>
            {
                if (instrument.Meter.Name == "Promises")
                {
                    self.EnableMeasurementEvents(instrument);
                }
            },
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, _, _) => values[instrument.Name] = value);
        listener.Start();
        long[] Read()
        {
            listener.RecordObservableInstruments();
            return [values["promises.jobs.run"], values["promises.queue.length"], values["promises.rejections.unhandled"]];
        }

        Heap.Collect();
        var before = Read();
        Promise.Resolve().Then(() => { });
        Promise.Resolve().Then(() => { }).Then(() => throw _error);
        Read().Zip(before, (now, then) => now - then).ShouldBe([0, 2, 0]);
        Loop.RunUntilIdle();
        Read().Zip(before, (now, then) => now - then).ShouldBe([3, 0, 1]);
    }

    private static int Line([CallerLineNumber] int line = 0) => line;

    private void Tracking(Action test)
    {
        Enter();
        PromiseDiagnostics.TrackOrigins = true;
        try
        {
            test();
        }
        finally
        {
            PromiseDiagnostics.TrackOrigins = false;
        }
    }
}
