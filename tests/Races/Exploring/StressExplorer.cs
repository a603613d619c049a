using System.Runtime.ExceptionServices;

namespace Promises.Races;

/// <summary>
/// Runs a scenario on real threads. A batch of rounds is set up beforehand and checked afterwards, so that the threads
/// do nothing but race. They meet before each round, then each holds back for a moment that the seed picks.
/// </summary>
internal static class StressExplorer
{
    // The meeting is bounded: on a busy machine the other thread may have no core, and then it catches up later.
    private const int LongestMeeting = 400;
    private const int LongestHoldBack = 24;

    private static volatile ExceptionDispatchInfo s_crash;

    // What the library throws on a pool thread fails one test instead of ending the process.
    static StressExplorer() => ExceptionHandling.SetUnhandledExceptionHandler(error =>
    {
        s_crash ??= ExceptionDispatchInfo.Capture(error);
        return true;
    });

    public static void Run(Action<Race> scenario)
    {
        s_crash = null;
        var random = new Random(Settings.Seed);
        for (var batch = 0; batch < Settings.StressBatches; batch++)
        {
            var rounds = Enumerable.Range(0, Settings.RoundsPerBatch).Select(_ => new Race()).ToList();
            RunThreads([() => rounds.ForEach(scenario)]);
            RunThreads(Racers(rounds, random));
            RunThreads([() => rounds.ForEach(race => race.Check())]);
        }
    }

    private static Action[] Racers(List<Race> rounds, Random random)
    {
        var arrivals = new int[rounds.Count];
        var racers = Enumerable.Range(0, rounds[0].Threads.Count).Select(index => Racer(index, new(random.Next()))).ToArray();

        // With more threads than cores, the order of starting decides which of them meet.
        random.Shuffle(racers);
        return racers;

        Action Racer(int index, Random holdBack) => () =>
        {
            for (var round = 0; round < rounds.Count; round++)
            {
                var threads = rounds[round].Threads;
                var spins = holdBack.Next(holdBack.Next(LongestHoldBack) + 1);
                var quorum = Math.Min(threads.Count, Environment.ProcessorCount);
                Interlocked.Increment(ref arrivals[round]);
                for (var i = 0; i < LongestMeeting && Volatile.Read(ref arrivals[round]) < quorum; i++)
                {
                    Thread.SpinWait(1);
                }

                Thread.SpinWait(spins);
                threads[index]();
            }
        };
    }

    private static void RunThreads(Action[] bodies)
    {
        var threads = Array.ConvertAll(bodies, body => new Thread(() => body()) { IsBackground = true });
        Array.ForEach(threads, thread => thread.Start());

        // Twice the patience, so that a check which runs out of it gets to say what it was waiting for.
        var allEnded = Array.TrueForAll(threads, thread => thread.Join(2 * Settings.Patience));
        s_crash?.Throw();
        allEnded.ShouldBeTrue($"A thread hung, PROMISE_SEED={Settings.Seed}.");
    }
}
