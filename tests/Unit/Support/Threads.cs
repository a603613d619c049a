using System.Runtime.ExceptionServices;

namespace Promises.Tests;

public static class Threads
{
    /// <summary>Long enough that only a hang reaches it.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    /// <summary>Runs each action on a new thread with a small stack and no scheduler, and rethrows what one throws.</summary>
    public static void Run(params Action[] actions)
    {
        ExceptionDispatchInfo failure = null;
        var threads = actions.Select(action => new Thread(
            () =>
            {
                try
                {
                    action();
                }
                catch (Exception error)
                {
                    failure = ExceptionDispatchInfo.Capture(error);
                }
            },
            256 * 1024)
        { IsBackground = true }).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join(Patience * 3).ShouldBeTrue("A thread hung."));
        failure?.Throw();
    }

    public static void ShouldBeSet(this ManualResetEventSlim signal) => signal.Wait(Patience).ShouldBeTrue("The event never came.");
}
