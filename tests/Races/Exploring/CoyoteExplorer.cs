using Microsoft.Coyote;
using Microsoft.Coyote.SystematicTesting;

namespace Promises.Races;

/// <summary>Runs a scenario under Coyote's scheduler, which also finds deadlock and livelock. Call it in the <see cref="RewrittenWorld"/>.</summary>
internal static class CoyoteExplorer
{
    private const uint StepsThatMeanLivelock = 20_000;

    // Priorities hold one thread back for long, and coin flips switch often. Each finds faults that the other misses.
    private static readonly (string Name, Func<Configuration, Configuration> Choose)[] s_strategies =
    [
        ("priorities", configuration => configuration.WithPrioritizationStrategy(isFair: true, priorityChangeBound: 5)),
        ("coin flips", configuration => configuration.WithProbabilisticStrategy(probabilityLevel: 2)),
    ];

    public static void Run(Action<Race> scenario)
    {
        foreach (var (name, choose) in s_strategies)
        {
            using var engine = TestingEngine.Create(choose(Configure()), () => RunOnce(scenario));
            engine.Run();

            var report = engine.TestReport;
            var schedules = report.NumOfExploredFairPaths + report.NumOfExploredUnfairPaths;
            if (report.NumOfFoundBugs > 0)
            {
                throw new ShouldAssertException($"Schedule {schedules} by {name}, PROMISE_SEED={Settings.Seed}: {report.BugReports.First()}");
            }

            schedules.ShouldBe(Settings.SchedulesPerStrategy);
        }
    }

    private static Configuration Configure() => Configuration.Create()
        .WithTelemetryEnabled(false)
        .WithTestingIterations((uint)Settings.SchedulesPerStrategy)
        .WithRandomGeneratorSeed((uint)Settings.Seed)
        .WithPartiallyControlledConcurrencyAllowed(false)
        .WithMaxSchedulingSteps(StepsThatMeanLivelock / 10, StepsThatMeanLivelock)
        .WithFailureOnMaxStepsBoundEnabled()
        .WithDeadlockTimeout((uint)Settings.Patience.TotalMilliseconds)
        .WithTraceAnalysisEnabled(false)
        .WithLockAccessRaceCheckingEnabled(false); // The rewriter has put a scheduling point before each lock.

    private static void RunOnce(Action<Race> scenario)
    {
        var threads = new ControlledThreads();
        var race = new Race();
        threads.RunHere(() =>
        {
            ControlledThreads.Atomically(() =>
            {
                scenario(race);
                foreach (var body in race.Threads)
                {
                    threads.Start(body);
                }
            });

            threads.WaitForOthers();
            race.Check();
            threads.WaitForOthers();
        });
    }
}
