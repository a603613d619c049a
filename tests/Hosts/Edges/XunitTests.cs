using Xunit.Abstractions;
using Xunit.Sdk;

namespace Promises.Hosts;

/// <summary>What a test written with promises reports. Each case is run by xunit's own runner.</summary>
public class XunitTests
{
    [Theory]
    [InlineData(nameof(Cases.AsyncVoidFails))]
    [InlineData(nameof(Cases.DoneFails))]
    [InlineData(nameof(Cases.DoneHandlerFails))]
    [InlineData(nameof(Cases.DoneOnARejectedPromise))]
    [InlineData(nameof(Cases.DoneStartedByAnotherFails))]
    [InlineData(nameof(Cases.AsTaskFails))]
    [InlineData(nameof(Cases.AwaitFails))]
    [InlineData(nameof(Cases.RunFails))]
    public async Task Test_ThatWaitsForAFailure_Fails(string name) => (await FailuresOf(name)).ShouldBe(["the failure"]);

    [Fact]
    public async Task Test_EndedByDone_LastsUntilTheChainEnds()
    {
        (await FailuresOf(nameof(Cases.DoneSucceeds))).ShouldBeEmpty();
        Cases.Chain!.State.ShouldBe(PromiseState.Fulfilled);
    }

    // This is why a test ends in AsTask: xunit waits for tasks, and for no other awaitable.
    [Fact]
    public async Task Test_ThatReturnsThePromiseItself_IsNotWaitedFor() => (await FailuresOf(nameof(Cases.ReturnsARejectedPromise))).ShouldBeEmpty();

    private static async Task<List<string>> FailuresOf(string name)
    {
        var collection = new TestCollection(new TestAssembly(Reflector.Wrap(typeof(Cases).Assembly)), null, nameof(Cases));
        var method = new TestMethod(new TestClass(collection, Reflector.Wrap(typeof(Cases))), Reflector.Wrap(typeof(Cases).GetMethod(name)));
        var sink = new NullMessageSink();
        using var test = new XunitTestCase(sink, TestMethodDisplay.Method, TestMethodDisplayOptions.None, method);
        using var bus = new Failures();
        using var cancellation = new CancellationTokenSource();

        var summary = await Task.Run(() => test.RunAsync(sink, bus, [], new(), cancellation)).WaitAsync(SerialContract.Patience);
        summary.Total.ShouldBe(1);
        return bus.Messages;
    }

    private sealed class Failures : IMessageBus
    {
        public List<string> Messages { get; } = [];

        public bool QueueMessage(IMessageSinkMessage message)
        {
            Messages.AddRange((message as ITestFailed)?.Messages ?? []);
            return true;
        }

        public void Dispose()
        {
        }
    }

    // The class is private so that only the tests above run these, most of which fail.
#pragma warning disable xUnit1000, xUnit1028, xUnit1048
    private static class Cases
    {
        public static Promise? Chain { get; private set; }

        [Fact]
        public static async void AsyncVoidFails() => await Pause().Then(Fail);

        [Fact]
        public static void DoneFails() => Pause().Then(Fail).Done();

        [Fact]
        public static void DoneHandlerFails() => Pause().Done(Fail);

        [Fact]
        public static void DoneOnARejectedPromise() => Promise.Try(Fail).Done();

        [Fact]
        public static void DoneStartedByAnotherFails() => Pause().Done(() => Pause().Done(Fail));

        [Fact]
        public static void DoneSucceeds() => (Chain = Pause().Then(Pause)).Done();

        [Fact]
        public static Task AsTaskFails() => Pause().Then(Fail).AsTask();

        [Fact]
        public static async Task AwaitFails() => await Pause().Then(Fail);

        [Fact]
        public static void RunFails() => PromiseLoop.Run(() => Pause().Then(Fail));

        [Fact]
        public static Promise ReturnsARejectedPromise() => Promise.Try(Fail);

        private static Promise Pause() => Oath.Delay(TimeSpan.FromMilliseconds(20));

        private static void Fail() => Assert.Fail("the failure");
    }
#pragma warning restore xUnit1000, xUnit1028, xUnit1048
}
