using System.Diagnostics.Metrics;

namespace Promises.Examples;

public class ErrorExamples : Example
{
    [Fact]
    public void Catch_ByType_RecoversOrTranslates() => Run(async () =>
    {
        // begin-snippet: errors-catch
        Promise<string> Settings(Promise<string> file) => file
            .Catch((FileNotFoundException _) => "{}")
            .Catch((IOException e) => throw new InvalidOperationException("The settings are unreadable.", e));
        // end-snippet

        (await Settings(Promise.Reject<string>(new FileNotFoundException()))).ShouldBe("{}");
        (await ReasonOf(Settings(Promise.Reject<string>(new IOException())))).ShouldBeOfType<InvalidOperationException>();
        (await ReasonOf(Settings(Promise.Reject<string>(new FormatException())))).ShouldBeOfType<FormatException>();
    });

    [Fact]
    public void Done_ThrowsOutOfTheDrain()
    {
        var log = new List<string>();
        using var loop = new PromiseLoop();
        static Promise Save() => Promise.Reject(new IOException("The disk is full."));

        // begin-snippet: errors-done
        using (loop.Enter())
        {
            Save().Done(() => log.Add("Saved."));
        }

        try
        {
            loop.RunUntilIdle();
        }
        catch (IOException e)
        {
            log.Add(e.Message);   // The disk is full.
        }
        // end-snippet

        log.ShouldBe(["The disk is full."]);
    }

    [Fact]
    public void Done_ThrowsACancellationToo() =>
        Should.Throw<OperationCanceledException>(() => Run(() => Promise.Try(() => Promise.Reject(new OperationCanceledException()).Done())));

    [Fact]
    public void UnhandledRejection_IsRaisedWhenTheLoopGoesIdle()
    {
        var log = new List<string>();

#pragma warning disable PROM001 // Shows the mistake
        // begin-snippet: errors-unhandled
        void Report(object sender, RejectionEventArgs e) => log.Add($"Unhandled: {e.Reason.Message}");
        Promise.UnhandledRejection += Report;

        PromiseLoop.Run(() =>
        {
            Promise.Resolve().Then(() => throw new IOException("lost"));   // neither returned nor caught
            return Promise.Resolve();
        });
        // The log has "Unhandled: lost".
        // end-snippet
#pragma warning restore PROM001

        Promise.UnhandledRejection -= Report;
        log.ShouldContain("Unhandled: lost");
    }

    [Fact]
    public void Reasons_AreAsTheTableSays() => Run(async () =>
    {
        (await ReasonOf(Promise.Reject(404))).ShouldBeOfType<RejectionException>().Reason.ShouldBe(404);
        (await ReasonOf(Promise.Reject((Exception)null))).ShouldBeOfType<RejectionException>().Reason.ShouldBeNull();
        var faults = Task.WhenAll(Task.FromException(new IOException()), Task.FromException(new FormatException()));
        (await ReasonOf(faults.ToPromise())).ShouldBeOfType<AggregateException>().InnerExceptions.Count.ShouldBe(2);
    });

    [Fact]
    public void ToString_ShowsTheOutcome() => Run(async () =>
    {
        Promise.WithResolvers<int>().Promise.ToString().ShouldBe("Promise<Int32> Pending");
        Promise.Resolve(4).ToString().ShouldBe("Promise<Int32> Fulfilled: 4");
        var failed = Promise.Reject(new IOException("The disk is full."));
        failed.ToString().ShouldBe("Promise Rejected: IOException: The disk is full.");
        await ReasonOf(failed);
    });

    [Fact]
    public void GetPending_NamesTheLinesOfAHang()
    {
        var log = new List<string>();
        try
        {
#pragma warning disable PROM001 // Shows the mistake
            // begin-snippet: errors-pending
            PromiseDiagnostics.TrackOrigins = true;

            var reply = Promise.WithResolvers<string>();   // nothing settles this
            reply.Promise.Then(text => text.Length);

            foreach (var promise in PromiseDiagnostics.GetPending())
            {
                log.Add($"{promise}\n{PromiseDiagnostics.GetOrigin(promise)}");
            }
            // end-snippet
#pragma warning restore PROM001
        }
        finally
        {
            PromiseDiagnostics.TrackOrigins = false;
        }

        log.Count.ShouldBe(2);
        log[0].ShouldMatch(@"^Promise<String> Pending\n   made at .* in .*ErrorExamples.cs:line \d+$");
        log[1].ShouldMatch(@"^Promise<Int32> Pending\n   made at .*:line \d+\r?\n   after .*:line \d+$");
    }

    [Fact]
    public void Metrics_AreReadByAListener()
    {
        PromiseLoop.Run(() => Promise.Resolve().Then(() => { }));

        // begin-snippet: errors-metrics
        var values = new Dictionary<string, long>();
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, self) =>
        {
            if (instrument.Meter.Name == "Promises")
            {
                self.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, _, _) => values[instrument.Name] = value);
        listener.Start();
        listener.RecordObservableInstruments();
        // end-snippet

        values.Keys.ShouldBe(["promises.jobs.run", "promises.queue.length", "promises.rejections.unhandled"], ignoreOrder: true);
        values["promises.jobs.run"].ShouldBePositive();
    }
}
