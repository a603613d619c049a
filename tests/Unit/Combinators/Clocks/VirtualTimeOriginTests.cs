namespace Promises.Tests.Combinators;

[Collection(Alone.Name)]
public class VirtualTimeOriginTests
{
    [Fact]
    public void AHang_ListsThePromisesThatTheRunLeftPending_IfOriginsAreTracked()
    {
        VirtualTimeTests.HangOf(Stuck, TimeSpan.Zero).ShouldEndWith("Set PromiseDiagnostics.TrackOrigins to see what is pending.");
        PromiseDiagnostics.TrackOrigins = true;
        try
        {
            var earlier = Promise.WithResolvers();

            var message = VirtualTimeTests.HangOf(Stuck, TimeSpan.Zero);

            message.ShouldContain("Pending promises: 4.");
            message.ShouldContain("3 pending");
            message.ShouldContain(nameof(Stuck));
            message.ShouldNotContain(PromiseDiagnostics.GetOrigin(earlier.Promise));
        }
        finally
        {
            PromiseDiagnostics.TrackOrigins = false;
        }
    }

    private static Promise Stuck(TimeProvider time) => Promise.All(Enumerable.Range(0, 3).Select(_ => Promise.WithResolvers().Promise).ToList());
}
