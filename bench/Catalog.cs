using Promises.Benchmarks.Parts;
using Promises.Benchmarks.Programs;

namespace Promises.Benchmarks;

/// <summary>Every case, by the table of the page that it goes in, and in the order of that table.</summary>
internal static class Catalog
{
    private static readonly Type[] s_gameTime = [typeof(Frames), typeof(HundredTimers), typeof(HundredThousandTimers)];
    private static readonly Type[] s_onThePool = [typeof(PoolFanOut), typeof(PoolGet)];
    private static readonly Type[] s_underRunAsync = [typeof(ThreeThensUnderRunAsync), typeof(AsyncWorkflowsUnderRunAsync), typeof(ThenWorkflowsUnderRunAsync)];
    private static readonly Type[] s_onUiThread = [typeof(ThreeThensOnUiThread), typeof(AsyncWorkflowsOnUiThread), typeof(ThenWorkflowsOnUiThread)];

    /// <summary>The programs of the chart.</summary>
    public static Type[] InLoop { get; } =
        [typeof(ThreeThens), typeof(AsyncWorkflows), typeof(ThenWorkflows), typeof(ReadyCalls), typeof(NestedCalls), typeof(IntLinks), typeof(Requests)];

    public static Type[] Programs { get; } = [.. InLoop, .. s_onThePool, .. s_gameTime, .. s_underRunAsync, .. s_onUiThread];

    /// <summary>Mono counts allocations by thread, so only the programs of one thread run there.</summary>
    public static Type[] OnMono { get; } = [.. InLoop, .. s_gameTime, .. s_onUiThread];

    public static Type[] Parts { get; } =
    [
        typeof(Rejection), typeof(AllOfAHundred), typeof(AllOfTenThousand), typeof(AllOfAMillion), typeof(TenThousandLinks), typeof(AMillionLinks),
        typeof(MapLimitReady), typeof(MapLimitYielding), typeof(Loading),
        typeof(QueueOwnThread), typeof(QueueOtherThread), typeof(QueueIdle), typeof(RelayWideQuery),
    ];

    public static Type[] All { get; } = [.. Programs, .. Parts];
}
