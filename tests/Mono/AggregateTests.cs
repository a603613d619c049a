using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Threading.Tasks;

namespace Promises.MonoTests
{
    internal static class AggregateTests
    {
        public static async Promise All_Fulfilled_KeepsInputOrder()
        {
            (await Promise.All(Later.Value(1), Promise.Resolve(2))).Are(1, 2);
            (await Promise.All(new[] { Task.Run(() => 1), Task.FromResult(2) })).Are(1, 2);
            (await Promise.All(new object[] { Later.Value(1), "s", Task.FromResult(2.5) })).Are(1, "s", 2.5);
        }

        public static Promise All_OneRejected_DoesNotWaitForTheRest() =>
            Check.Rejects<IOException>(Promise.All(Promise.WithResolvers<int>().Promise, Later.Failure<int>(new IOException())));

        public static async Promise AllSettled_Mixed_GivesEachOutcome() =>
            (await Promise.AllSettled(Later.Value(1), Later.Failure<int>(new IOException())))
                .Select(outcome => outcome.State).Are(PromiseState.Fulfilled, PromiseState.Rejected);

        public static async Promise Race_OneSettles_TakesIt() =>
            (await Promise.Race(Promise.WithResolvers<int>().Promise, Later.Value(2))).Is(2);

        public static async Promise Any_SomeOrNoneFulfil_GivesTheValueOrEveryReason()
        {
            Exception first = new IOException(), second = new FormatException();
            (await Promise.Any(Promise.Reject<int>(first), Later.Value(2))).Is(2);
            (await Check.Rejects<AggregateException>(Promise.Any(Later.Failure<int>(first), Promise.Reject<int>(second)))).InnerExceptions.Are(first, second);
        }

        public static async Promise ForDictionary_WithAComparer_KeepsIt() =>
            (await Promise.ForDictionary(new Dictionary<string, Promise<int>>(StringComparer.OrdinalIgnoreCase) { ["a"] = Later.Value(1) }))["A"].Is(1);

        public static async Promise Join_DifferentTypes_GivesATuple() =>
            (await Promise.Join(Later.Value(1), Later.Value("s"), Later.Value(2.5))).Is((1, "s", 2.5));
    }
}
