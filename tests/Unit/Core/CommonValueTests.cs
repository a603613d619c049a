namespace Promises.Tests;

/// <summary>A loop reuses its promises for a few values, which must never give one value for another.</summary>
public class CommonValueTests : LoopTest
{
    [Fact]
    public void EachPromise_HasItsOwnValue()
    {
        Enter();

        ShouldKeep("", null, "a", "b", "");
        ShouldKeep<object>("", null, "a", 0);
        ShouldKeep(true, false, true);
        ShouldKeep(0, 1, 2, 0);
        ShouldKeep<int?>(null, 0, 1, null);
        ShouldKeep('\0', 'a');
    }

    [Fact]
    public void ValuesThatEqualZero_AreNotTakenForIt()
    {
        Enter();
        _ = (Promise.Resolve(0.0), Promise.Resolve(0f), Promise.Resolve(0m));

        double.IsNegative(Promise.Resolve(-0.0).Value).ShouldBeTrue();
        float.IsNegative(Promise.Resolve(-0f).Value).ShouldBeTrue();
        Promise.Resolve(0.00m).Value.Scale.ShouldBe((byte)2);
    }

    private static void ShouldKeep<T>(params T[] values) => values.Select(value => Promise.Resolve(value).Value).ShouldBe(values);
}
