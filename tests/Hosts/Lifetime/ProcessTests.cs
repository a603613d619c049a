using System.Diagnostics;

namespace Promises.Hosts;

/// <summary>What a whole program prints, and whether it lives.</summary>
public class ProcessTests
{
    [Theory]
    [InlineData(nameof(Program.HoldsARejection))]
    [InlineData(nameof(Program.HoldsWhatAPoolHandlerThrew))]
    [InlineData(nameof(Program.HoldsAFailedAsyncMethod))]
    [InlineData(nameof(Program.HoldsARejectionFromAUiThread))]
    [InlineData(nameof(Program.HoldsARejectionAndCallsExit))]
    [InlineData(nameof(Program.HoldsARejectionThatALoopReported))]
    [InlineData(nameof(Program.DropsARejection))]
    [InlineData(nameof(Program.DropsARejectionThatIsCollected))]
    public async Task Rejection_WithNoHandler_IsOnStandardErrorOnceByTheEnd(string program)
    {
        var (exitCode, _, errors) = await Run(program);

        errors.Split('\n').Count(line => line.Contains("IOException: lost", StringComparison.Ordinal)).ShouldBe(1, errors);
        exitCode.ShouldBe(0);
    }

    [Fact]
    public async Task Rejection_HeldAtTheEnd_GoesToTheSubscriber() =>
        (await Run(nameof(Program.HoldsARejectionWithASubscriber))).ShouldBe((0, "lost True\n", ""));

    [Fact]
    public async Task Promises_HandledCancelledOrPendingAtTheEnd_AreNotReported() =>
        (await Run(nameof(Program.HoldsOnlyWhatIsHandledCancelledOrPending))).ShouldBe((0, "", ""));

    [Theory]
    [InlineData(nameof(Program.DoneTwiceInRun))]
    [InlineData(nameof(Program.DoneTwiceInRunAsync))]
    [InlineData(nameof(Program.DoneAfterAFailureEndedRun))]
    [InlineData(nameof(Program.DoneAfterAFailureEndedRunAsync))]
    public async Task Done_TwoFailuresInALoop_TheCallerGetsTheFirstAndTheSecondIsReported(string program) =>
        (await Run(program)).ShouldBe((0, "caught failed\nreported failed\n", ""));

    [Fact]
    public async Task Done_OnThePool_EndsTheProcess()
    {
        var (exitCode, _, errors) = await Run(nameof(Program.DoneOnThePool));

        errors.ShouldContain("IOException: fatal");
        exitCode.ShouldNotBe(0);
    }

    private static async Task<(int ExitCode, string Output, string Errors)> Run(string program)
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using var process = Process.Start(new ProcessStartInfo(dotnet, [typeof(Program).Assembly.Location, program])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        try
        {
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync().WaitAsync(2 * SerialContract.Patience);
            return (process.ExitCode, (await output).ReplaceLineEndings("\n"), await errors);
        }
        finally
        {
            process.Kill();
        }
    }
}
