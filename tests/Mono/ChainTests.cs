using System;
using System.Collections.Generic;
using System.IO;

namespace Promises.MonoTests
{
    internal static class ChainTests
    {
        private const int Depth = 100_000;

        public static async Promise Then_ValuesAndPromises_FlowDownTheChain() =>
            (await Promise.Resolve(1).Then(x => x + 1).Then(x => Later.Value(x * 10L)).Then(x => $"{x}!")).Is("20!");

        public static async Promise Then_TwoHandlers_RunsTheOneForTheOutcome()
        {
            (await Later.Value(1).Then(x => "ok", e => "failed")).Is("ok");
            (await Later.Failure<int>(new IOException()).Then(x => Promise.Resolve("ok"), e => "failed")).Is("failed");
        }

        public static async Promise Then_AsyncHandler_IsWaitedFor() =>
            (await Promise.Resolve(1).Then(async x => x + await Later.Value(2))).Is(3);

        public static async Promise Then_WithState_PassesIt() =>
            (await Promise.Resolve(1).Then(2, static (state, x) => state + x)).Is(3);

        public static async Promise Catch_Typed_LetsOtherReasonsPass() =>
            (await Later.Failure<int>(new IOException()).Catch((FormatException e) => 1).Catch((IOException e) => 2)).Is(2);

        public static async Promise Finally_EitherOutcome_RunsAndKeepsIt()
        {
            var log = new List<string>();
            (await Later.Value(1).Finally(() => log.Add("value"))).Is(1);
            await Check.Rejects<IOException>(Later.Failure<int>(new IOException()).Finally(() => log.Add("reason")));
            log.Are("value", "reason");
        }

        public static async Promise Resolver_ResolvesOrThrows_SettlesThePromise()
        {
            (await new Promise<int>((resolve, reject) => resolve(1))).Is(1);
            await Check.Rejects<IOException>(new Promise<int>((resolve, reject) => throw new IOException()));
        }

        public static async Promise Deferred_DecidedTwice_KeepsTheFirst()
        {
            var deferred = Promise.WithResolvers<int>();
            deferred.Resolve(1).Is(true);
            deferred.Reject(new IOException()).Is(false);
            (await deferred.Promise).Is(1);
        }

        public static async Promise Deferred_ResolvedWithItself_IsRejected()
        {
            var deferred = Promise.WithResolvers<int>();
            deferred.Resolve(deferred.Promise);
            await Check.Rejects<PromiseCycleException>(deferred.Promise);
        }

        public static async Promise TryAndPromisify_ValueOrThrow_BecomeThePromise()
        {
            (await Promise.Promisify((int a, int b) => a + b)(1, 2)).Is(3);
            await Check.Rejects<IOException>(Promise.Try(() => throw new IOException()));
        }

        public static async Promise AsyncMethod_Throws_AwaitThrowsTheSameReason()
        {
            var reason = new IOException();
            async Promise<int> Fail()
            {
                await Later.Value(0);
                throw reason;
            }

            (await Check.Rejects<IOException>(Fail())).Is(reason);
        }

        public static async Promise Chain_Deep_KeepsTheStackFlat()
        {
            var first = Promise.WithResolvers<int>();
            var last = first.Promise;
            for (var i = 0; i < Depth; i++)
            {
                last = last.Then(x => x + 1);
            }

            first.Resolve(0);
            (await last).Is(Depth);
        }

        public static async Promise Recursion_Deep_KeepsTheStackFlat()
        {
            static Promise<int> Count(int n) => n == Depth ? Promise.Resolve(n) : Later.Value(n + 1).Then(next => Count(next));

            (await Count(0)).Is(Depth);
        }

        public static async Promise AsyncRecursion_DeepOverSettledPromises_KeepsTheStackFlat()
        {
            static async Promise<int> Count(int n)
            {
                await Promise.Resolve();
                return n == 0 ? 0 : 1 + await Count(n - 1);
            }

            (await Count(Depth)).Is(Depth);
        }
    }
}
