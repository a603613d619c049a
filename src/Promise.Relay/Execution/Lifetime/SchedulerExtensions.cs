namespace Promises.Relay;

/// <summary>Lets an owner await the moment at which its loop has nothing left to run.</summary>
internal static class SchedulerExtensions
{
    public static Promise WhenIdle(this PromiseScheduler scheduler)
    {
        var idle = Promise.WithResolvers();
        scheduler.OnIdle(() => idle.Resolve());
        return idle.Promise;
    }
}
