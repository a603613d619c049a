using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class DataLoaderFactoryTests : DataLoaderTest
{
    [Fact]
    public void FromDictionary_AKeyLeftOut_IsRejectedAloneAndCached()
    {
        Enter();
        var calls = 0;
        var loader = DataLoader.FromDictionary<int, int>(_ => Promise.Resolve(new Dictionary<int, int> { [1] = ++calls }));
        var (found, missing) = (loader.Load(1), loader.Load(2));

        ReasonOf(missing).ShouldBeOfType<KeyNotFoundException>().Message.ShouldContain("'2'");
        ValueOf(found).ShouldBe(1);
        ReasonOf(loader.Load(2)).ShouldBeSameAs(missing.Reason);
    }

    [Fact]
    public void FromDictionary_IfMissing_GivesTheValue_OrFailsThatKeyUncached()
    {
        Enter();
        var throws = true;
        var loader = DataLoader.FromDictionary<int, int>(
            _ => Promise.Resolve(new Dictionary<int, int>()), ifMissing: key => key == 1 && throws ? throw Error : -key);
        var (failing, other) = (loader.Load(1), loader.Load(2));

        ReasonOf(failing).ShouldBeSameAs(Error);
        ValueOf(other).ShouldBe(-2);
        throws = false;
        ValueOf(loader.Load(1)).ShouldBe(-1);
    }

    [Fact]
    public void FromDictionary_FindsKeysByTheLoadersComparer()
    {
        Enter();
        var loader = DataLoader.FromDictionary<string, int>(
            _ => Promise.Resolve(new Dictionary<string, int> { ["Alice"] = 1 }), new() { Comparer = StringComparer.OrdinalIgnoreCase });

        ValueOf(loader.Load("alice")).ShouldBe(1);
    }

    [Fact]
    public void FromSettlements_AKeysOwnFailure_IsCachedAndSparesTheOthers()
    {
        Enter();
        var calls = 0;
        var loader = DataLoader.FromSettlements<int, int>(
            _ => Promise.Resolve(new[] { Settlement.Rejected<int>(Error), Settlement.Fulfilled(++calls), default }));
        var outcomes = ValueOf(Promise.AllSettled(loader.Load(1), loader.Load(2), loader.Load(3)));

        outcomes[0].Reason.ShouldBeSameAs(Error);
        outcomes[1].Value.ShouldBe(1);
        outcomes[2].Reason.Message.ShouldContain("default Settlement");
        ReasonOf(loader.LoadMany([2, 1])).ShouldBeSameAs(Error);
        calls.ShouldBe(1);
    }

    [Fact]
    public void ANullBatchFunction_ThrowsAtTheCall()
    {
        Should.Throw<ArgumentNullException>(() => DataLoader.FromTask<int, int>(null)).ParamName.ShouldBe("batch");
        Should.Throw<ArgumentNullException>(() => DataLoader.FromDictionary<int, int>(null)).ParamName.ShouldBe("batch");
        Should.Throw<ArgumentNullException>(() => DataLoader.FromSettlements<int, int>(null)).ParamName.ShouldBe("batch");
    }
}
