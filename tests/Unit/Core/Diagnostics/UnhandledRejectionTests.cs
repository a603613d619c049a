namespace Promises.Tests;

[Collection(Alone.Name)]
public class UnhandledRejectionTests : LoopTest
{
    private readonly IOException _error = new("boom");

    [Fact]
    public void Rejection_InALoop_IsReportedOnceAtIdleForTheLastOfTheChain()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var last = Promise.Reject(_error).Then(() => { }).Then(() => { });
        Loop.RunFor(TimeSpan.Zero);
        log.Unhandled.ShouldBeEmpty();
        Loop.RunUntilIdle();
        Loop.RunUntilIdle();
        Heap.Collect();
        var report = log.Unhandled.ShouldHaveSingleItem();
        (report.Promise, report.Reason, report.Origin).ShouldBe((last, _error, null));
    }

    [Fact]
    public void Rejections_ManyWithOneExceptionAndSomeHandled_TheRestAreEachReportedInOrder()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var unhandled = new List<Promise>();
        for (var i = 0; i < 500; i++)
        {
            var rejected = Promise.Reject(_error);
            if (i % 3 == 0)
            {
                unhandled.Add(rejected);
            }
            else
            {
                rejected.Catch(_ => { });
            }
        }

        Loop.RunUntilIdle();
        log.Unhandled.Select(report => report.Promise).ShouldBe(unhandled);
    }

    [Fact]
    public void Rejection_HandledBeforeIdleEvenByAnIdleCallback_IsNotReported()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var rejected = Promise.Reject(_error);
        Loop.OnIdle(() => rejected.Catch(_ => { }));
        Loop.RunUntilIdle();
        (log.Unhandled.Count, log.Handled.Count).ShouldBe((0, 0));
    }

    [Fact]
    public void Rejection_HandledAfterItsReport_RaisesRejectionHandledOnce()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var rejected = Promise.Reject(_error);
        Loop.RunUntilIdle();
        log.Handled.ShouldBeEmpty();
        ReasonOf(rejected);
        ReasonOf(rejected);
        log.Handled.ShouldHaveSingleItem().Promise.ShouldBeSameAs(rejected);
    }

    [Fact]
    public void Rejection_HandledByTheSubscriber_RaisesRejectionHandledAfterTheReport()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var handledDuringReport = -1;
        void Subscriber(object sender, RejectionEventArgs e)
        {
            e.Promise.Catch(_ => { });
            handledDuringReport = log.Handled.Count;
        }

        Promise.UnhandledRejection += Subscriber;
        StateOf(Promise.Reject(_error));
        Promise.UnhandledRejection -= Subscriber;
        (handledDuringReport, log.Handled.Count).ShouldBe((0, 1));
    }

    [Fact]
    public void Rejection_AdoptedByAnother_IsReportedForTheAdopterOnly()
    {
        Enter();
        using var log = new RejectionLog(_error);
        var outer = Promise.Resolve().Then(() => Promise.Reject(_error));
        Loop.RunUntilIdle();
        log.Unhandled.ShouldHaveSingleItem().Promise.ShouldBeSameAs(outer);
    }

    [Fact]
    public void Cancellation_IsNotReported()
    {
        Enter();
        var cancelled = new TaskCanceledException();
        using var log = new RejectionLog(cancelled);
        StateOf(Promise.Reject(cancelled)).ShouldBe(PromiseState.Rejected);
        log.Unhandled.ShouldBeEmpty();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Rejection_WithNoLoopOrADisposedOne_IsReportedWhenCollected(bool inDisposedLoop)
    {
        using var scope = (inDisposedLoop ? Loop : PromiseScheduler.ThreadPool).Enter();
        using var log = new RejectionLog(_error);
        var held = new List<Promise>();
        Heap.Weak(() =>
        {
            held.Add(Promise.Reject(_error));
            return Promise.AllSettled(Promise.Reject(_error));
        });
        Loop.Dispose();
        Heap.Collect();
        log.Unhandled.ShouldBeEmpty();
        held.Clear();
        Heap.Collect();
        log.Unhandled.Count.ShouldBe(1);
    }

    [Fact]
    public void Rejection_WithNoSubscriber_GoesToStandardError()
    {
        Enter();
        StandardError.Of(() => StateOf(Promise.Reject(_error))).ShouldContain("Unhandled promise rejection: System.IO.IOException: boom");
        using var log = new RejectionLog(_error);
        StandardError.Of(() => StateOf(Promise.Reject(_error))).ShouldBeEmpty();
    }

    [Fact]
    public void Subscriber_Throws_TheOthersAndTheLoopGoOnAndBothErrorsAreWritten()
    {
        Enter();
        static void Subscriber(object sender, RejectionEventArgs e) => throw new FormatException("subscriber");
        Promise.UnhandledRejection += Subscriber;
        using var log = new RejectionLog(_error);
        var written = StandardError.Of(() => StateOf(Promise.Reject(_error)));
        Promise.UnhandledRejection -= Subscriber;
        written.ShouldContain("rejection event threw: System.FormatException: subscriber");
        written.ShouldContain("boom");
        log.Unhandled.Count.ShouldBe(1);
    }

    [Fact]
    public void NoSubscriber_WithOriginsTracked_WritesTheLineThatMadeThePromise()
    {
        Enter();
        PromiseDiagnostics.TrackOrigins = true;
        try
        {
            Promise.Reject(new IOException("tracked"));
            StandardError.Of(() => Loop.RunUntilIdle()).ShouldMatch(@"tracked\r?\n *made at .*UnhandledRejectionTests\.cs:line \d+");
        }
        finally
        {
            PromiseDiagnostics.TrackOrigins = false;
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ReportWhenIdle_DecidesWhetherAHostReportsAtIdle_AndLeavesThePoolAlone(bool isOn)
    {
        var (reason, window) = (new IOException(), new ManualContext());
        using var log = new RejectionLog(reason);
        Promise RejectOn(PromiseScheduler scheduler)
        {
            using var scope = scheduler.Enter();
            return Promise.Reject(reason);
        }

        PromiseDiagnostics.ReportWhenIdle = isOn;
        try
        {
            var (onHost, onPool) = (RejectOn(PromiseScheduler.For(window)), RejectOn(PromiseScheduler.ThreadPool));
            window.Pump();

            log.Unhandled.Select(report => report.Promise).ShouldBe(isOn ? [onHost] : []);
            onHost.MarkHandled();
            onPool.MarkHandled();
        }
        finally
        {
            PromiseDiagnostics.ReportWhenIdle = false;
        }
    }
}
