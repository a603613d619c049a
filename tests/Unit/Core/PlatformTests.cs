using System.Reflection;

namespace Promises.Tests;

/// <summary>The library reads a few private members of the runtime, and must work without them.</summary>
public class PlatformTests
{
    private static readonly Dictionary<string, Func<Task<int>, object>> s_configured = new()
    {
        ["task"] = task => task.ConfigureAwait(false),
        ["valueless task"] = task => ((Task)task).ConfigureAwait(false),
        ["value task"] = task => new ValueTask<int>(task).ConfigureAwait(false),
        ["valueless value task"] = task => new ValueTask(task).ConfigureAwait(false),
    };

    public static TheoryData<string> Kinds => [.. s_configured.Keys];

    // Every runtime at hand has the field, so the way round it is called directly.
    [Theory]
    [MemberData(nameof(Kinds))]
    public void ConfiguredTask_ThroughItsAwaiterAlone_GivesItsValueOrFailure(string kind) => Threads.Run(() =>
    {
        var throughAwaiter = typeof(Promise).Assembly.GetType("Promises.AwaitableStructs")
            .GetMethod("ThroughAwaiter", BindingFlags.Static | BindingFlags.NonPublic).CreateDelegate<Func<object, Task>>();
        var (succeeding, failing, error) = (new TaskCompletionSource<int>(), new TaskCompletionSource<int>(), new IOException());
        var value = Promise.Cast(throughAwaiter(s_configured[kind](succeeding.Task)));
        var failure = Promise.Cast(throughAwaiter(s_configured[kind](failing.Task)));
        value.State.ShouldBe(PromiseState.Pending);

        succeeding.SetResult(7);
        failing.SetException(error);

        value.Get(Threads.Patience).ShouldBe(kind.StartsWith("valueless", StringComparison.Ordinal) ? null : 7);
        Should.Throw<IOException>(() => failure.Get(Threads.Patience)).ShouldBeSameAs(error);
    });
}
