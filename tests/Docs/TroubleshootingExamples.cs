using Promises.Combinators;

namespace Promises.Examples;

public class TroubleshootingExamples : Example
{
    [Fact]
    public void AValueThatIsDisposedAtTheEndOfTheChain_IsOpenInItsHandler() => Run(async () =>
    {
        var reply = Promise.WithResolvers<MemoryStream>();
        var response = new MemoryStream([7]);

        // begin-snippet: migrate-dispose
        Promise<int> first = reply.Promise
            .Then(stream => stream.ReadByte())
            .Finally(() => response.Dispose());   // and not: using (response) reply.Resolve(response);
        reply.Resolve(response);
        // end-snippet

        (await first, response.CanRead).ShouldBe((7, false));
    });

    [Fact]
    public void ANullableDeferred_MayBeMissing()
    {
        // begin-snippet: nullable-deferred
        Deferred<int>? pending = Promise.WithResolvers<int>();
        Promise<int> answer = pending.Value.Promise;

        pending?.Resolve(1);
        // end-snippet

        answer.Value.ShouldBe(1);
    }

    [Fact]
    public void TheFieldsOfTimeData_ComeFromTheClock() => Run(async () =>
    {
        var clock = new FrameClock();
        clock.TickSeconds(5);
        var volume = 0.0;

        // begin-snippet: migrate-time-data
        var start = clock.Elapsed;
        Promise faded = clock.Until(() =>
        {
            volume = (clock.Elapsed - start).TotalSeconds;   // RSG's elapsedTime
            return volume >= 1;
        });
        // end-snippet

        clock.TickSeconds(0.5);
        (volume, faded.State).ShouldBe((0.5, PromiseState.Pending));
        clock.TickSeconds(0.5);
        await faded;
    });
}
