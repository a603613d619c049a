namespace Promises.OverloadTests;

/// <summary>Every call of Core and Combinators that takes a callback. A new one needs a row here, or a reason in <see cref="Exempt"/>.</summary>
internal static class Table
{
    private static readonly (string, string) s_flag = (nameof(Probe.Flag), "bool");
    private static readonly (string, string) s_list = (nameof(Probe.List), "IReadOnlyList<string>");

    /// <summary>The callbacks that have no result by design: each member, with or without its type, and the reason.</summary>
    public static Dictionary<string, string> Exempt { get; } = new()
    {
        ["OnCompleted"] = "The compiler calls it, with the continuation of an async method.",
        ["UnsafeOnCompleted"] = "The compiler calls it, with the continuation of an async method.",
        ["IThenable.ThenUntyped"] = "The library is the caller, and the callbacks are its own.",
        ["IThenable`1.Then"] = "The library is the caller, and the callbacks are its own.",
        ["FrameAwaitable.Then"] = "It implements IThenable<T>.Then.",
        ["FrameClock.CreateTimer"] = "It implements TimeProvider.CreateTimer, whose callback returns nothing.",
        ["RetryOptions.set_OnRetry"] = "A notice, like an event. Retry refuses one that is async.",
        ["IBatchGate.Run"] = "The library is the caller, and the callback is its own.",
        ["Schedule"] = "The library is the caller, and the callback is its own.",
        ["Promise.add_UnhandledRejection"] = "An event, whose handlers return nothing.",
        ["Promise.remove_UnhandledRejection"] = "An event, whose handlers return nothing.",
        ["Promise.add_RejectionHandled"] = "An event, whose handlers return nothing.",
        ["Promise.remove_RejectionHandled"] = "An event, whose handlers return nothing.",
    };

    public static Call[] Calls { get; } = [.. Links(), .. TwoHandlers(), .. Sources(), .. Lists(), .. Timing(), .. Loaders()];

    private static Call Open(string code) => new(code) { ShowsOnlyFailure = true };

    // An unhandled rejection that comes about on the pool is reported only when the collector finds it.
    private static Kind[] InLoop(Kind[] kinds) => [.. kinds.Select(kind => kind with { Body = kind.Body.Replace("(false)", "(true)", StringComparison.Ordinal) })];

    private static Call[] Links() =>
    [
        new("One.Then<?>([x]$)"),
        new("None.Then<?>([]$)"),
        new("One.Then<int, int, ?>(0, [state, x]$)"),
        new("Failed.Catch([e]$)"),
        new("Failed.Catch<Exception>([e]$)"),
        new("Failed.Catch([Exception e]$)"),
        new("FailedObject.Catch([e]$)"),
        new("FailedNone.Catch([e]$)"),
        new("FailedNone.Catch<Exception>([e]$)"),
        new("One.Finally<?>([]$)"),
        new("None.Finally<?>([]$)"),
        Open("One.Done<?>([x]$)"),
        Open("None.Done<?>([]$)"),
    ];

    // What the handler that is not called returns decides the overload just as much.
    private static IEnumerable<Call> TwoHandlers() =>
        from member in new[] { "Then", "Done" }
        from other in new[] { null, "{ }", "throw new Exception()", "\"s\"", "Promise.Resolve(\"s\")", "Task.Delay(0)" }
        let onRejected = other is null ? "null" : $"e => {other}"
        from code in new[]
        {
            $"One.{member}<?>([x]$, {onRejected})",
            $"None.{member}<?>([]$, {onRejected})",
            $"Failed.{member}<?>({(other is null ? "null" : $"x => {other}")}, [e]$)",
            $"FailedNone.{member}<?>({(other is null ? "null" : $"() => {other}")}, [e]$)",
        }
        select new Call(code) { ShowsOnlyFailure = member == "Done", Kinds = other == "{ }" ? Kind.Main : Kind.Few };

    private static Call[] Sources() =>
    [
        new("Promise.Try<?>([]$)"),
        new("Promise.Promisify<?>([]$)()"),
        new("Promise.Promisify<int, ?>([int a]$)(1)"),
        new("Promise.Promisify<int, int, ?>([int a, int b]$)(1, 2)") { Kinds = Kind.Main },
        new("Promise.Promisify<int, int, int, ?>([int a, int b, int c]$)(1, 2, 3)") { Kinds = Kind.Main },
        new("Promise.Promisify<int, int, int, int, ?>([int a, int b, int c, int d]$)(1, 2, 3, 4)") { Kinds = Kind.Main },
        Open("new Promise([deferred]$)"),
        Open("new Promise([resolve, reject]$)"),
        Open("new Promise<string>([deferred]$)"),
        Open("new Promise<string>([resolve, reject]$)"),
        Open("PromiseScheduler.Current.OnIdle<?>([]$)"),
        Open("PromiseLoop.Run<?>([]$)"),
        new("PromiseLoop.RunAsync<?>([]$)"),
        new("new CancellablePromise([token]$)"),
        new("new CancellablePromise<string>([token]$)"),
        new("new CancellablePromise<object>([token]$)"),
        Open("new CancellablePromise([resolve, reject, onCancel]$)"),
        Open("new CancellablePromise<string>([resolve, reject, onCancel]$)"),
        Open("new Promise((_, fail) => w.Cancel(new CancellablePromise((resolve, reject, onCancel) => { onCancel([]$); }), fail))") with { Kinds = InLoop(Kind.All) },
        Open("new Promise((_, fail) => w.Cancel(new CancellablePromise<string>((resolve, reject, onCancel) => onCancel([]$)), fail))") with { Kinds = InLoop(Kind.Main) },
        new("PromiseScope.Run<?>([scope]$)"),
        new("PromiseScope.Run(scope => { scope.Start<?>([token]$); return None; })"),
    ];

    private static Call[] Lists() =>
    [
        new("Oath.Map<int, ?>(Ones, [x]$)"),
        new("Oath.Map<int, ?>([x]$, One)") { Kinds = Kind.Main },
        new("Oath.Filter(Ones, [x]$)") { Work = s_flag },
        new("Oath.Filter<int>([x]$, One)") { Work = s_flag },
        new("Oath.Reduce<int, ?>(Ones, \"\", [sum, x]$)"),
        new("Oath.Reduce<int, ?>(\"\", [sum, x]$, One)") { Kinds = Kind.Main },
        new("Oath.MapLimit<int, ?>(Items, 1, [x, token]$)"),
        new("ReadAll(Oath.MapStream<int, ?>(Items, 1, [x, token]$))"),
        new("ReadAll(Oath.MapStream<int, ?>(ItemStream, 1, [x, token]$))") { Kinds = Kind.Main },
        new("ReadAll(Oath.MapStreamUnordered<int, ?>(Items, 1, [x, token]$))") { Kinds = Kind.Main },
        new("ReadAll(Oath.MapStreamUnordered<int, ?>(ItemStream, 1, [x, token]$))") { Kinds = Kind.Main },
        new("Oath.Sequence<?>([]$)"),
        new("Oath.Sequence<?>(ListOf([]$))"),
        new("First(Oath.RateLimit<?>(1, []$))"),
        new("First(Oath.RateLimit<?>(1, ListOf([]$)))"),
    ];

    private static Call[] Timing() =>
    [
        new("Oath.Retry<?>([attempt]$, 1)"),
        new("Oath.Retry<?>([attempt]$, 1, new RetryOptions())") { Kinds = Kind.Main },
        new("Oath.Retry<?>([attempt]$, 1, null, null)") { Kinds = Kind.Main },
        new("Oath.Retry<?>([attempt]$, 1, Token)") { Kinds = Kind.Main },
        new("Oath.Retry<?>([attempt, token]$, 1)"),
        new("Oath.Retry<?>([attempt, token]$, 1, Token)") { Kinds = Kind.Main },
        new("Oath.Retry(w.FailsOnce, 2, new RetryOptions { DelayFor = [attempt, e]$ })") { Work = (nameof(Probe.Wait), "TimeSpan?") },
        new("Oath.Timeout<?>([token]$, TimeSpan.FromDays(1))"),
        new("Oath.Timeout<?>([token]$, TimeSpan.FromDays(1), Token)") { Kinds = Kind.Main },
        new("new FrameClock().Until([]$)") { Work = s_flag },
        Open("VirtualTime.Run<?>([clock]$)"),
        new("Oath.Retry(w.FailsOnce, 2, new RetryOptions { Delay = TimeSpan.Zero, ShouldRetry = [e]$ })") { Work = s_flag },
    ];

    private static Call[] Loaders() =>
    [
        new("new DataLoader<int, string>([keys]$).Load(1)") { Work = s_list },
        new("DataLoader.FromTask<int, string>([keys]$).Load(1)") { Work = s_list },
        new("DataLoader.FromDictionary<int, string>([keys]$).Load(1)") { Work = (nameof(Probe.Map), "IReadOnlyDictionary<int, string>") },
        new("DataLoader.FromSettlements<int, string>([keys]$).Load(1)") { Work = (nameof(Probe.Settlements), "IReadOnlyList<Settlement<string>>") },
        new("DataLoader.FromDictionary<int, object>(FindsNothing, ifMissing: [key]$).Load(1)"),
    ];
}
