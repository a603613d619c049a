using Promises.Combinators;

namespace Promises.Tests.Combinators;

public class DataLoaderFactoryTests : DataLoaderTest
{
    [Fact]
    public void EverySpellingOfABatchFunction_Loads()
    {
        Enter();
        static Dictionary<int, int> ByKey(IReadOnlyList<int> keys) => keys.ToDictionary(key => key, key => key * 10);
        DataLoader<int, int>[] loaders =
        [
            new(Tens),
            new(keys => Tens(keys)),
            new(keys => Promise.Resolve<IReadOnlyList<int>>(Tens(keys).Value)),
            new(keys => Promise.All(keys.Select(key => Promise.Resolve(key * 10)))),
            new(keys => Thenable.Hiding(Tens(keys))),
            new(batch: async keys => await Tens(keys), options: new()),
            DataLoader.FromTask((IReadOnlyList<int> keys) => Task.FromResult(Tens(keys).Value)),
            DataLoader.FromTask<int, int>(keys => Task.FromResult(Tens(keys).Value.ToArray())),
            DataLoader.FromTask<int, int>(async keys => await Tens(keys)),
            DataLoader.FromDictionary((IReadOnlyList<int> keys) => Promise.Resolve(ByKey(keys))),
            DataLoader.FromDictionary((IReadOnlyList<int> keys) => Task.FromResult(ByKey(keys))),
            DataLoader.FromDictionary<int, int>(async keys => await Task.FromResult(ByKey(keys))),
            DataLoader.FromSettlements((IReadOnlyList<int> keys) => Promise.AllSettled(keys.Select(key => Promise.Resolve(key * 10)))),
            DataLoader.FromSettlements<int, int>(async keys => (await Tens(keys)).ConvertAll(Settlement.Fulfilled)),
        ];

        Assert.All(loaders, loader => ValueOf(loader.LoadMany([2, 1])).ShouldBe([20, 10]));
    }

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
