using System.Diagnostics;
using System.Runtime.CompilerServices;
using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>What a user's callback throws has the user's stack frames, and no others.</summary>
public class TraceTests : OathTest
{
    private static readonly Promise<int>[] One = [Promise.Resolve(1)];

    private static readonly Dictionary<string, Func<Promise>> Calls = new()
    {
        ["Map"] = () => Oath.Map(One, _ => Throw<int>()),
        ["Map of an action"] = () => Oath.Map(One, _ => { Throw<int>(); }),
        ["Filter"] = () => Oath.Filter(One, _ => Throw<bool>()),
        ["Reduce"] = () => Oath.Reduce(One, 0, (_, _) => Throw<int>()),
        ["a list"] = () => Oath.All(Broken<Promise<int>>()),
        ["InCompletionOrder's list"] = () => Read(Oath.InCompletionOrder(Broken<Promise<int>>())),
        ["MapLimit"] = () => Oath.MapLimit([1], 1, (_, _) => Throw<int>()),
        ["MapLimit of an action"] = () => Oath.MapLimit([1], 1, (_, _) => { Throw<int>(); }),
        ["MapLimit's list"] = () => Oath.MapLimit(Broken<int>(), 1, (item, _) => item),
        ["MapLimit's progress"] = () => Oath.MapLimit([1], 1, (item, _) => item, progress: new Reporter<WorkProgress>(_ => Throw<int>())),
        ["Sequence"] = () => Oath.Sequence(() => One[0].Then(x => x), Throw<Promise<int>>),
        ["MapStream"] = () => Read(Oath.MapStream([1], 1, (_, _) => Throw<Promise<int>>())),
        ["MapStream's list"] = () => Read(Oath.MapStream(Broken<int>(), 1, (_, _) => One[0])),
        ["MapStreamUnordered"] = () => Read(Oath.MapStreamUnordered([1], 1, (_, _) => Throw<Promise<int>>())),
        ["Retry"] = () => Oath.Retry(_ => Throw<int>(), 2),
        ["Retry with a token"] = () => Oath.Retry((_, _) => Throw<Promise<int>>(), 2),
        ["Retry's options"] = () => Oath.Retry(_ => Promise.Reject(new IOException()), 2, new() { ShouldRetry = _ => Throw<bool>() }),
        ["Timeout"] = () => Oath.Timeout(_ => Throw<int>(), Timeout.InfiniteTimeSpan),
        ["cancellable work"] = () => new CancellablePromise<int>(_ => Throw<Promise<int>>()),
        ["a resolver"] = () => new CancellablePromise<int>((_, _, _) => { Throw<int>(); }),
        ["a scope's body"] = () => PromiseScope.Run(_ => Throw<Promise>()),
        ["a scope's work"] = () => PromiseScope.Run(scope => scope.Start(_ => Throw<Promise>())),
        ["a scope's resource"] = () => PromiseScope.Run(scope => Promise.Resolve(scope.Use(new Faulty()))),
        ["a batch function"] = () => new DataLoader<int, int>(_ => Throw<Promise<IReadOnlyList<int>>>()).Load(1),
        ["a batch function for a task"] = () => DataLoader.FromTask<int, int>(_ => Throw<Task<int[]>>()).Load(1),
        ["ifMissing"] = () => DataLoader.FromDictionary<int, int>(_ => Task.FromResult(new Dictionary<int, int>()), ifMissing: _ => Throw<int>()).Load(1),
    };

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AFailureThatIsAwaited_ShowsNoPlumbing(string name)
    {
        Enter();
        var trace = ValueOf(TraceOf(Calls[name]()));

        trace.ShouldContain($"{nameof(TraceTests)}.{nameof(Throw)}");
        trace.ShouldContain($"{nameof(TraceTests)}.{nameof(TraceOf)}");
        trace.Split('\n').Where(line => line.Contains(" at ") && !line.Contains(" at Promises.Tests.")).ShouldBeEmpty();
    }

    [Fact]
    public void WhatIsHiddenFromTraces_IsSkippedByADebuggerToo()
    {
        var hidden = typeof(Oath).Assembly.GetTypes().Where(type => type.IsDefined(typeof(StackTraceHiddenAttribute), inherit: false)).ToList();

        hidden.ShouldContain(typeof(Oath));
        hidden.Where(type => !type.IsDefined(typeof(DebuggerNonUserCodeAttribute), inherit: false)).ShouldBeEmpty();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T Throw<T>() => throw new InvalidDataException();

    private static IEnumerable<T> Broken<T>()
    {
        yield return Throw<T>();
    }

    private static async Promise Read<T>(IAsyncEnumerable<T> stream)
    {
        await foreach (var _ in stream)
        {
        }
    }

    private static async Promise<string> TraceOf(Promise call)
    {
        try
        {
            await call;
            return "It did not fail.";
        }
        catch (InvalidDataException error)
        {
            return error.StackTrace;
        }
    }

    private sealed class Faulty : IDisposable
    {
        public void Dispose() => Throw<int>();
    }
}
