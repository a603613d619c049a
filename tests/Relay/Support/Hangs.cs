namespace Promises.Relay.Tests;

/// <summary>Turns a hang into a failure. No passing test comes near the limit.</summary>
internal static class Hangs
{
    private static readonly TimeSpan s_limit = TimeSpan.FromMinutes(2);

    public static Task OrHang(this Task task) => task.WaitAsync(s_limit);

    public static Task<T> OrHang<T>(this Task<T> task) => task.WaitAsync(s_limit);
}
