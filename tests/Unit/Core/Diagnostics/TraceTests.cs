using System.Runtime.CompilerServices;

namespace Promises.Tests;

/// <summary>What a newcomer reads when something goes wrong: stack traces, and the message of a <c>Get</c> that timed out.</summary>
[Collection(Alone.Name)]
public class TraceTests : LoopTest
{
    [Fact]
    public void Failure_ThroughThreeAsyncMethods_ShowsOnlyTheirFrames()
    {
        Enter();
        var trace = Should.Throw<IOException>(() => Outer().Get()).StackTrace;

        MethodsIn(trace).Take(4).ShouldBe([nameof(Fail), nameof(Inner), nameof(Middle), nameof(Outer)]);
        ShouldShowNoneOfOurs(trace);
    }

    [Theory]
    [InlineData("handler")]
    [InlineData("two handlers")]
    [InlineData("finally")]
    [InlineData("resolver")]
    [InlineData("deferred resolver")]
    [InlineData("try")]
    [InlineData("promisify")]
    [InlineData("thenable")]
    [InlineData("list")]
    public void Failure_FromAnyCallback_ShowsNoFrameOfOurs(string kind)
    {
        Enter();
        var failed = kind switch
        {
            "handler" => Promise.Resolve().Then(Fail),
            "two handlers" => Promise.Resolve().Then(Fail, _ => { }),
            "finally" => Promise.Resolve().Finally(Fail),
            "resolver" => new Promise((Action _, Action<Exception> _) => Fail()),
            "deferred resolver" => new Promise((Deferred _) => Fail()),
            "try" => Promise.Try(Fail),
            "promisify" => Promise.Promisify<int>(_ => Fail())(1),
            "thenable" => Promise.Resolve(new Thenable<int>((_, _) => Fail())),
            _ => Promise.All(FailingList()),
        };

        var trace = Should.Throw<IOException>(() => failed.Get()).StackTrace;

        MethodsIn(trace).First().ShouldBe(nameof(Fail));
        ShouldShowNoneOfOurs(trace);
    }

    [Fact]
    public void Done_ThrownOutOfADrain_ShowsNoFrameOfOurs()
    {
        Enter();
        Promise.Resolve().Done(Fail);

        ShouldShowNoneOfOurs(Should.Throw<IOException>(() => Loop.RunUntilIdle()).StackTrace);
    }

    [Fact]
    public void Done_OfAReasonThatWasNeverThrown_NamesItsOriginWhileOriginsAreTracked()
    {
        Enter();
        var error = new IOException();
        int line;
        PromiseDiagnostics.TrackOrigins = true;
        try
        {
            (var rejected, line) = (Promise.Reject(error), Line());
            rejected.Then(() => { }).Done();
        }
        finally
        {
            PromiseDiagnostics.TrackOrigins = false;
        }

        Should.Throw<IOException>(() => Loop.RunUntilIdle()).ShouldBeSameAs(error);
        error.StackTrace.ShouldContain($"TraceTests.cs:line {line}{Environment.NewLine}");
        error.Data["Promise.Origin"].ShouldBeOfType<string>().ShouldEndWith($"TraceTests.cs:line {line}");
    }

    [Fact]
    public void Get_TimesOutOnALoopThatNobodyDrains_SaysSo()
    {
        Promise chain, all;
        using (Loop.Enter())
        {
            chain = Promise.Resolve().Then(() => { }).Then(() => { });
            all = Promise.All(chain);
        }

        Threads.Run(() =>
        {
            Should.Throw<TimeoutException>(() => chain.Get(TimeSpan.Zero)).Message.ShouldContain("Its handler waits in a PromiseLoop that has not been drained");
            Should.Throw<TimeoutException>(() => all.Get(TimeSpan.Zero)).Message.ShouldContain("a PromiseLoop that has not been drained");
        });
    }

    [Fact]
    public void Get_TimesOutOnTheLoopThatItDrains_DoesNotBlameThatLoop()
    {
        Enter();
        var chain = Promise.WithResolvers().Promise.Then(() => { });

        Should.Throw<TimeoutException>(() => chain.Get(TimeSpan.Zero)).Message.ShouldNotContain("Its handler");
    }

    private static int Line([CallerLineNumber] int line = 0) => line;

    private static IEnumerable<string> Frames(string trace) => trace.Split(Environment.NewLine).Select(line => line.Trim()).Where(line => line.StartsWith("at ", StringComparison.Ordinal));

    private static IEnumerable<string> MethodsIn(string trace) => Frames(trace).Select(frame => frame.Split('(')[0].Split('.')[^1]);

    private static void ShouldShowNoneOfOurs(string trace) =>
        Frames(trace).Where(frame => frame.StartsWith("at Promises.", StringComparison.Ordinal)).ShouldAllBe(frame => frame.StartsWith("at Promises.Tests.", StringComparison.Ordinal));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Fail() => throw new IOException();

    private static IEnumerable<Promise> FailingList()
    {
        Fail();
        yield break;
    }

    private static async Promise Outer() => await Middle();

    private static async Promise<int> Middle() => await Inner();

    private static async Promise<int> Inner()
    {
        await Promise.Resolve().Then(() => { });
        Fail();
        return 0;
    }
}
