namespace Promises.Hosts;

/// <summary>A framework that the library does not know, which makes a context for each callback and says so.</summary>
public sealed class OnRegisteredContext : UiThreadContract<OnRegisteredContext.Framework>
{
    static OnRegisteredContext() => PromiseScheduler.RegisterThreadBound<Registered>();

    [Fact]
    public Task Contexts_OfATypeThatIsNotRegistered_StayApartOnOneThread() => Run(() =>
    {
        PromiseScheduler Under(SynchronizationContext context)
        {
            SynchronizationContext.SetSynchronizationContext(context);
            return PromiseScheduler.Current;
        }

        var own = SynchronizationContext.Current!;
        var (first, second) = (new Unregistered(), new Unregistered());
        new[] { Under(own), Under(first), Under(second), Under(first), Under(own) }.Distinct().Count().ShouldBe(3);
        return Task.CompletedTask;
    });

    public sealed class Framework : StandInThread
    {
        public override void Raise(Action handler) => PostMessage(() => Under(CreateContext(), handler));

        protected override SynchronizationContext CreateContext() => new Registered(this);
    }

    private sealed class Registered(Framework framework) : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state) => framework.Raise(() => d(state));
    }

    private sealed class Unregistered : SynchronizationContext;
}
