using System.Runtime.CompilerServices;

namespace Promises.Hosts;

/// <summary>The programs that <see cref="ProcessTests"/> runs, each in a process of its own. The argument names one.</summary>
internal static class Program
{
    private static readonly List<object> s_held = [];

    public static void Main(string[] args) => typeof(Program).GetMethod(args.Single())!.CreateDelegate<Action>()();

    public static void HoldsARejection() => s_held.Add(Promise.Reject(new IOException("lost")));

    public static void HoldsWhatAPoolHandlerThrew()
    {
        var source = Promise.WithResolvers();
        s_held.Add(source.Promise.Then(() => throw new IOException("lost")));
        var next = source.Promise.Then(() => { });
        source.Resolve();
        next.Get();
    }

    public static void HoldsAFailedAsyncMethod()
    {
        static async Promise Method() => await Task.FromException(new IOException("lost"));
        s_held.Add(Method());
    }

    public static void HoldsARejectionFromAUiThread()
    {
        using var ui = new WinUIThread();
        ui.Run(() => Task.FromResult(Promise.Resolve().Then(HoldsARejection).AsTask()).Unwrap()).Wait();
    }

    public static void HoldsARejectionAndCallsExit()
    {
        HoldsARejection();
        Environment.Exit(0);
    }

    public static void DropsARejection() => Drop();

    public static void DropsARejectionThatIsCollected()
    {
        Drop();
        GC.Collect();
        GC.WaitForPendingFinalizers();
    }

    public static void HoldsARejectionThatALoopReported() => PromiseLoop.Run(() => Promise.Try(HoldsARejection));

    public static void HoldsARejectionWithASubscriber()
    {
        Promise.UnhandledRejection += (_, e) => Console.WriteLine($"{e.Reason.Message} {e.Promise == s_held[0]}");
        HoldsARejection();
    }

    public static void HoldsOnlyWhatIsHandledCancelledOrPending()
    {
        HoldsARejection();
        ((Promise)s_held[0]).Catch(_ => { }).Get();
        s_held.Add(Promise.Reject(new OperationCanceledException("lost")));
        s_held.Add(Promise.WithResolvers().Promise);
    }

    public static void DoneTwiceInRun() => CatchTheFirst(() => PromiseLoop.Run(DoneTwice));

    public static void DoneTwiceInRunAsync() => CatchTheFirst(() => PromiseLoop.RunAsync(DoneTwice).Get());

    public static void DoneAfterAFailureEndedRun() => DoneAfterTheEnd(main => PromiseLoop.Run(main));

    public static void DoneAfterAFailureEndedRunAsync() => DoneAfterTheEnd(main => PromiseLoop.RunAsync(main).Get());

    public static void DoneOnThePool()
    {
        Promise.Reject(new IOException("fatal")).Done();
        Thread.CurrentThread.Join(SerialContract.Patience);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Drop() => _ = Promise.Reject(new IOException("lost"));

    private static Promise DoneTwice()
    {
        var failed = Promise.Reject(new IOException("failed"));
        failed.Done();
        failed.Done();
        return Promise.WithResolvers().Promise;
    }

    private static void DoneAfterTheEnd(Action<Func<Promise>> run)
    {
        var straggler = Promise.WithResolvers();
        CatchTheFirst(
            () => run(() =>
            {
                straggler.Promise.Done();
                Promise.Reject(new IOException("failed")).Done();
                return Promise.WithResolvers().Promise;
            }),
            afterwards: () => straggler.Reject(new IOException("failed")));
    }

    private static void CatchTheFirst(Action run, Action? afterwards = null)
    {
        var reported = new TaskCompletionSource<Exception>();
        Promise.UnhandledRejection += (_, e) => reported.SetResult(e.Reason);
        Console.WriteLine($"caught {Should.Throw<IOException>(run).Message}");
        afterwards?.Invoke();

        // The report may come at once, or when a promise is collected.
        SpinWait.SpinUntil(
            () =>
            {
                GC.Collect();
                return reported.Task.IsCompleted;
            },
            SerialContract.Patience).ShouldBeTrue();
        Console.WriteLine($"reported {reported.Task.Result.Message}");
    }
}
