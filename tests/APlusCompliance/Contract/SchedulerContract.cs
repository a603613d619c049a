namespace Promises.Compliance.Contract;

/// <summary>
/// The clauses of Promises/A+ in typed C#. Each class under Hosts runs all of them on one kind of scheduler,
/// and tests/Hosts, tests/Runtimes and tests/Browser compile these files too, for Mono and the browser among others.
/// A test's name begins with its clause: <c>C2_2_4</c> is 2.2.4.
/// </summary>
public abstract partial class SchedulerContract
{
    private readonly IOException _reason = new("the reason");
    private readonly FormatException _other = new("another reason");

    public static TheoryData<Timing> Timings => [Timing.Before, Timing.JustAfter, Timing.InALaterJob, Timing.OnAnotherThread];

    /// <summary>Long enough that only a hang reaches it.</summary>
    public static TimeSpan Patience => TimeSpan.FromMinutes(1);

    /// <summary>Whether the calling code runs where this host's handlers must.</summary>
    protected abstract bool IsOnHost { get; }

    [Theory]
    [MemberData(nameof(Timings))]
    public Task Handlers_WhoeverSettles_RunOnTheHost(Timing timing) => Run(async () =>
    {
        var source = Source.Fulfilled(timing, 1);
        var onFulfilled = source.Promise.Then(_ => IsOnHost);
        var onRejected = source.Promise.Then<bool>(Throw<bool>).Catch(_ => IsOnHost);
        source.Release();

        (await ValueOf(onFulfilled)).ShouldBeTrue();
        (await ValueOf(onRejected)).ShouldBeTrue();
    });

    /// <summary>Starts <paramref name="test"/> with this host's scheduler current, and keeps the host going until it ends.</summary>
    protected abstract Task Host(Func<Task> test);

    protected Task Run(Func<Task> test) => Host(() => test().WaitAsync(Patience, TimeProvider.System));

    private static Task<T> ValueOf<T>(Promise<T> promise) => promise.AsTask();

    private static async Task<Exception> ReasonOf(Promise promise) => (await Record.ExceptionAsync(promise.AsTask)).ShouldNotBeNull();

    /// <summary>Ends after the handlers that a promise has so far, which 2.2.6 puts ahead of this one.</summary>
    private static Task<bool> HandlersOf(Promise<int> promise) => ValueOf(promise.Then(_ => true, _ => false));

    private T Throw<T>(int value) => throw _other;
}
