using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Threading.Tasks;
using Promises.Combinators;

namespace Promises.MonoTests
{
    internal static class DataLoaderTests
    {
        public static async Promise Load_ATree_MakesOneBatchALevel()
        {
            var batches = new List<string>();
            var loader = TimesTen(batches);
            Promise<int> Twice(int key) => loader.Load(key).Then(next => loader.Load(next));

            (await Promise.All(Twice(1), Twice(2), Twice(1))).Are(100, 200, 100);
            batches.Are("1 2", "10 20");
        }

        public static async Promise LoadMany_PastTheLargestBatch_IsSplit()
        {
            var batches = new List<string>();
            (await TimesTen(batches, new DataLoaderOptions<int> { MaxBatchSize = 2 }).LoadMany(new[] { 1, 2, 3 })).Are(10, 20, 30);
            batches.Are("1 2", "3");
        }

        public static async Promise LoadMany_AFullBatch_DoesNotWaitForItsWindow()
        {
            var options = new DataLoaderOptions<int> { MaxBatchSize = 2, Window = TimeSpan.FromDays(1) };
            (await TimesTen(new List<string>(), options).LoadMany(new[] { 1, 2 })).Are(10, 20);
        }

        public static async Promise PrimeAndClear_AKey_ChangeWhatIsFetched()
        {
            var loader = TimesTen(new List<string>());
            (await loader.Prime(1, 7).Load(1)).Is(7);
            (await loader.Clear(1).Load(1)).Is(10);
        }

        public static void Load_OnThePool_SettlesWithNoDispatch() => TimesTen(new List<string>()).Load(1).Get().Is(10);

        public static async Promise FromTask_List_GivesValuesByPosition() =>
            (await DataLoader.FromTask<int, string>(keys => Task.Run(() => keys.Select(key => $"#{key}").ToList())).Load(1)).Is("#1");

        public static async Promise FromDictionary_MissingKey_FailsAlone()
        {
            var loader = DataLoader.FromDictionary<string, int>(keys => Task.FromResult(new Dictionary<string, int> { ["a"] = 1 }));
            var found = loader.Load("a");
            await Check.Rejects<KeyNotFoundException>(loader.Load("b"));
            (await found).Is(1);
        }

        public static async Promise FromSettlements_RejectedKey_FailsAlone()
        {
            var loader = DataLoader.FromSettlements<int, int>(
                keys => Promise.AllSettled(keys.Select(key => key > 0 ? Later.Value(key) : Later.Failure<int>(new IOException()))));
            var found = loader.Load(1);
            await Check.Rejects<IOException>(loader.Load(0));
            (await found).Is(1);
        }

        private static DataLoader<int, int> TimesTen(List<string> batches, DataLoaderOptions<int> options = null) => new(
            keys =>
            {
                batches.Add(string.Join(" ", keys));
                return Promise.All(keys.Select(key => Later.Value(key * 10)));
            },
            options);
    }
}
