namespace Promises.Races;

/// <summary>The two ways in which every scenario is run.</summary>
public enum Explorer
{
    /// <summary>One thread at a time, in the orders that Coyote picks. The seed replays a failure exactly.</summary>
    Coyote,

    /// <summary>Real threads on the unchanged library, which is what brings in the processor's own reordering.</summary>
    Stress,
}

internal static class ExplorerExtensions
{
    /// <param name="explorer">How to run it.</param>
    /// <param name="scenario">Sets up one race. It may capture the test's parameters, and nothing else.</param>
    public static void Run(this Explorer explorer, Action<Race> scenario)
    {
        if (explorer == Explorer.Coyote)
        {
            RewrittenWorld.Call(CoyoteExplorer.Run, scenario);
        }
        else
        {
            StressExplorer.Run(scenario);
        }
    }
}
