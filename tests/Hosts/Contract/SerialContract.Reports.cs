namespace Promises.Hosts;

public abstract partial class SerialContract
{
    /// <summary>Whether rejections are reported at idle even while <see cref="PromiseDiagnostics.ReportWhenIdle"/> is off.</summary>
    protected virtual bool IsALoop => false;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task ReportWhenIdle_DecidesWhetherTheHostReportsAtIdle(bool isOn) => Run(async () =>
    {
        var reason = new IOException();
        var reports = new List<(Promise, bool)>();
        void Report(object? sender, RejectionEventArgs e)
        {
            if (e.Reason == reason)
            {
                reports.Add((e.Promise, IsOnHost));
            }
        }

        Promise.UnhandledRejection += Report;
        PromiseDiagnostics.ReportWhenIdle = isOn;
        try
        {
            var lost = Promise.Reject(reason);
            var caughtInTime = Promise.Reject(reason);
            _ = Later().Then(Later).Then(() => caughtInTime.Catch(_ => { }));

            // Reports come after the idle callbacks, so only the host's own work is sure to follow them.
            await Idle();
            for (var turn = 0; turn < 3 || (reports.Count == 0 && (isOn || IsALoop)); turn++)
            {
                await Task.Delay(1);
            }

            reports.ShouldBe(isOn || IsALoop ? [(lost, true)] : []);
            await lost.Catch(_ => { });
        }
        finally
        {
            PromiseDiagnostics.ReportWhenIdle = false;
            Promise.UnhandledRejection -= Report;
        }
    });
}
