// This folder is also compiled as C# 9, so it keeps to that version's syntax.
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Promises.Combinators;
using Promises.Tests.StaticTypes;
using Xunit;

namespace Promises.Tests.Combinators
{
    /// <summary>The ways to make a loader, with every kind of batch function.</summary>
    public class DataLoaderTypeTests : StaticTypeTest
    {
        [Fact]
        public void EverySpellingOfABatchFunction_Loads()
        {
            var loaders = new DataLoader<int, int>[]
            {
                new(Tens),
                new(keys => Tens(keys)),
                new(keys => Promise.Resolve<IReadOnlyList<int>>(Tens(keys).Value)),
                new(keys => Promise.All(keys.Select(key => Promise.Resolve(key * 10)))),
                new(keys => (IThenable<List<int>>)Tens(keys)),
                new(batch: async keys => await Tens(keys), options: new() { MaxBatchSize = 1, Cache = false, Comparer = EqualityComparer<int>.Default }),
                DataLoader.FromTask((IReadOnlyList<int> keys) => Task.FromResult(Tens(keys).Value)),
                DataLoader.FromTask<int, int>(keys => Task.FromResult(Tens(keys).Value.ToArray())),
                DataLoader.FromTask<int, int>(async keys => await Tens(keys)),
                DataLoader.FromDictionary((IReadOnlyList<int> keys) => Promise.Resolve(ByKey(keys))),
                DataLoader.FromDictionary((IReadOnlyList<int> keys) => Task.FromResult(ByKey(keys))),
                DataLoader.FromDictionary<int, int>(async keys => await Task.FromResult(ByKey(keys))),
                DataLoader.FromSettlements((IReadOnlyList<int> keys) => Promise.AllSettled(keys.Select(key => Promise.Resolve(key * 10)))),
                DataLoader.FromSettlements<int, int>(async keys => (await Tens(keys)).ConvertAll(Settlement.Fulfilled)),
            };

            Assert.All(loaders, loader => Gives<Promise<int[]>>(Of(() => loader.LoadMany(new[] { 2, 1 })), new[] { 20, 10 }));
        }

        [Fact]
        public void ABatchFunctionThatOnlyThrows_Rejects()
        {
            Fails<Promise<int>>(Of(() => new DataLoader<int, int>(keys => throw Failure).Load(1)));
            Fails<Promise<int>>(Of(() => DataLoader.FromSettlements<int, int>(keys => throw Failure).Load(1)));
#if !CSHARP9
            Fails<Promise<int>>(Of(() => DataLoader.FromTask<int, int>(keys => throw Failure).Load(1)));
            Fails<Promise<int>>(Of(() => DataLoader.FromDictionary<int, int>(keys => throw Failure).Load(1)));
#endif
        }

        private static Promise<List<int>> Tens(IReadOnlyList<int> keys) => Promise.Resolve(keys.Select(key => key * 10).ToList());

        private static Dictionary<int, int> ByKey(IReadOnlyList<int> keys) => keys.ToDictionary(key => key, key => key * 10);
    }
}
