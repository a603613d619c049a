using System;
using System.Threading;
using Promises.EngineTests;

/// <summary>Runs the tests of the package's scripts on Mono, with no pool thread to be had, as in a Web build.</summary>
internal static class Editor
{
    private static int Main()
    {
        ParkThePool();
        var failed = 0;
        foreach (var name in UnitySuite.Tests.Keys)
        {
            try
            {
                UnitySuite.Run(name);
            }
            catch (Exception error)
            {
                failed++;
                Console.WriteLine($"FAILED {name}: {error}");
            }
        }

        Console.WriteLine($"{UnitySuite.Tests.Count - failed} passed, {failed} failed");
        return failed == 0 ? 0 : 1;
    }

    // Mono's timers fire on the pool, so this stops them too.
    private static void ParkThePool()
    {
        var threads = Environment.ProcessorCount;
        if (!ThreadPool.SetMaxThreads(threads, threads))
        {
            throw new InvalidOperationException("The pool's size could not be limited.");
        }

        var parked = new CountdownEvent(threads);
        for (var thread = 0; thread < threads; thread++)
        {
            ThreadPool.QueueUserWorkItem(_ =>
            {
                parked.Signal();
                Thread.Sleep(Timeout.Infinite);
            });
        }

        parked.Wait();
    }
}
