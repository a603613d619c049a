namespace Promises.Benchmarks.Programs;

/// <summary>The programs that lead the report, in its order.</summary>
internal static class FrontPage
{
    public static Case[] InLoop { get; } =
        [new ThreeThens(), new AsyncWorkflows(), new ThenWorkflows(), new ReadyCalls(), new NestedCalls(), new IntLinks(), new Mixed()];

    public static Case[] GameTime { get; } = [new Frames(), new Timers()];

    public static Case[] OnThePool { get; } = [new PoolFanOut(), new PoolGet()];

    public static Case[] UnderRunAsync { get; } = [new ThreeThens().UnderRunAsync(), new AsyncWorkflows().UnderRunAsync(), new ThenWorkflows().UnderRunAsync()];

    public static Case[] OnUiThread { get; } = [new ThreeThens().OnUiThread(), new AsyncWorkflows().OnUiThread(), new ThenWorkflows().OnUiThread()];

    public static Case[] OnDotNet { get; } = [.. InLoop, .. OnThePool, .. GameTime, .. UnderRunAsync, .. OnUiThread];

    public static Case[] OnMono { get; } = [.. InLoop, .. GameTime, .. OnUiThread];
}
