using Xunit.Abstractions;

namespace Promises.Differential;

/// <summary>Each kind of comparison can fail, and the program that shows it shrinks to four steps or fewer.</summary>
public sealed class PlantedFaultTests(V8 v8, ITestOutputHelper output) : IClassFixture<V8>
{
    [Fact]
    public void Search_HandlerRunInline_IsFound() => ShouldFind<InlineHandler>("order");

    [Fact]
    public void Search_ThenThatTakesAnExtraJob_IsFound() => ShouldFind<SlowThen>("order");

    [Fact]
    public void Search_FinallyThatSwallowsTheReason_IsFound() => ShouldFind<SwallowingFinally>("outcomes");

    [Fact]
    public void Search_FinallyThatSkipsItsHandler_IsFound() => ShouldFind<SkippingFinally>("calls");

    [Fact]
    public void Search_RaceThatPrefersTheLastInput_IsFound() => ShouldFind<BackwardRace>("outcomes");

    [Fact]
    public void Search_AllThatTakesMoreJobsThanV8_IsFound() => ShouldFind<SlowAll>("ran late");

    [Fact]
    public void Search_FollowerThatCanBeSettledAgain_IsFound() => ShouldFind<UnlockedFollower>("outcomes");

    private void ShouldFind<TFaulty>(string difference)
        where TFaulty : Interpreter, new()
    {
        var search = new Search(v8, () => new TFaulty());

        var failed = search.RunRandom(Settings.DefaultSeed, 10_000).FirstOrDefault(trial => trial.Difference is not null).ShouldNotBeNull();
        var small = search.Shrink(failed);

        output.WriteLine($"{failed.Script.AllSteps.Count()} steps shrank to:\n{small.Script}\n{small.Difference}");
        small.Difference.ShouldContain(difference);
        small.Script.AllSteps.Count().ShouldBeLessThanOrEqualTo(4);
        new Search(v8, () => new()).Run([small.Script]).Single().Difference.ShouldBeNull();
    }

    private sealed class InlineHandler : Interpreter
    {
        protected override Promise<object> Then(Promise<object> source, Func<object, object> onFulfilled, Func<Exception, object> onRejected) =>
            source.State == PromiseState.Fulfilled && onFulfilled is not null
                ? Promise.Try(() => onFulfilled(source.Value))
                : base.Then(source, onFulfilled, onRejected);
    }

    private sealed class SlowThen : Interpreter
    {
        protected override Promise<object> Then(Promise<object> source, Func<object, object> onFulfilled, Func<Exception, object> onRejected) =>
            base.Then(source.Then(value => value), onFulfilled, onRejected);
    }

    private sealed class SwallowingFinally : Interpreter
    {
        protected override Promise<object> Finally(Promise<object> source, Func<object> onSettled) =>
            base.Finally(source, onSettled).Catch(_ => (object)"swallowed");
    }

    private sealed class SkippingFinally : Interpreter
    {
        protected override Promise<object> Finally(Promise<object> source, Func<object> onSettled) =>
            source.State == PromiseState.Rejected ? source : base.Finally(source, onSettled);
    }

    private sealed class BackwardRace : Interpreter
    {
        protected override Promise Race(Promise<object>[] inputs) => base.Race([.. Enumerable.Reverse(inputs)]);
    }

    private sealed class SlowAll : Interpreter
    {
        protected override Promise All(Promise<object>[] inputs) => Promise.All(inputs).Then(values => values).Then(values => values);
    }

    private sealed class UnlockedFollower : Interpreter
    {
        protected override void Follow(Deferred<object> deferred, Promise<object> leader)
        {
            if (leader == deferred.Promise)
            {
                base.Follow(deferred, leader);
            }
            else
            {
                leader.Then(value => deferred.Resolve(value), reason => deferred.Reject(reason));
            }
        }
    }
}
