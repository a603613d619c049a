using System.Runtime.CompilerServices;

namespace Promises.Compliance;

internal static class UnhandledRejections
{
    // The specification says nothing of unhandled rejections, and its tests leave hundreds. Keep them off standard error.
    [ModuleInitializer]
    public static void Ignore() => Promise.UnhandledRejection += (_, _) => { };
}
