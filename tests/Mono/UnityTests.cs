using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Promises.Combinators;
using UnityEngine;

namespace Promises.MonoTests
{
    /// <summary>Scripts under Unity's context, with no set-up, counted in frames. Each test needs a thread of its own.</summary>
    internal static class UnityTests
    {
        public static void Coroutines_Ten_EachStepOnceAFrame() => StepOnceAFrame(methods: 10, frames: 60);

        public static void Coroutines_FiveThousand_EachStepOnceAFrame() => StepOnceAFrame(methods: 5_000, frames: 5);

        public static void Coroutines_TaskMethodsAndThenLoops_EachStepOnceAFrame()
        {
            var game = new Game();
            var steps = 0;
            async Task Method()
            {
                while (true)
                {
                    await game.NextFrame;
                    steps++;
                }
            }

            Promise Chain() => game.NextFrame.Then(() =>
            {
                steps++;
                return Chain();
            });

            for (var i = 0; i < 2_000; i++)
            {
                _ = Method();
                _ = Chain();
            }

            game.Run(frames: 5);
            steps.Is(20_000);
        }

        // Each step is several jobs, and those that a job queues count against the turn.
        public static void Coroutines_ThatAwaitAHelper_EachStepOnceAFrame()
        {
            var game = new Game();
            var steps = 0;
            async Promise Helper() => await game.NextFrame;
            async Promise Method()
            {
                while (true)
                {
                    await Helper();
                    steps++;
                }
            }

            for (var i = 0; i < 500; i++)
            {
                _ = Method();
            }

            game.Run(frames: 10);
            steps.Is(5_000);
        }

        public static void NestedCalls_AHundredDeep_UnwindInOneFrame()
        {
            var game = new Game();
            async Promise Call(int depth) => await (depth == 1 ? game.NextFrame : Call(depth - 1));
            var outermost = Call(100);

            game.Run(frames: 1);
            outermost.State.Is(PromiseState.Fulfilled);
        }

        public static void Loader_BesideTwoCoroutines_SendsInThatFrame() => SendsInThatFrame(coroutines: 2);

        public static void Loader_BesideFiveThousandCoroutines_SendsInThatFrame() => SendsInThatFrame(coroutines: 5_000);

        public static void EndlessChain_EndsEachFrameAndHoldsNoCoroutineBack()
        {
            var game = new Game();
            var links = 0;
            var steps = 0;
            Promise Chain()
            {
                links++;
                return links < 1_000_000 ? Promise.Resolve().Then(Chain) : Promise.Resolve();
            }

            var chain = Chain();
            _ = game.EachFrame(() => steps++);

            game.Run(frames: 5);
            chain.State.Is(PromiseState.Pending);
            steps.Is(5);
        }

        // Mono's ExecutionContext carries a copy of the context to whatever runs in it.
        public static void AsyncMethod_AwaitsATask_ResumesOnTheSameScheduler()
        {
            var game = new Game();
            var task = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
            async Promise<(PromiseScheduler, SynchronizationContext)> Method()
            {
                await task.Task;
                return (PromiseScheduler.Current, SynchronizationContext.Current);
            }

            var resumed = Method();
            task.SetResult(1);

            game.Run(frames: 1);
            resumed.Value.Is((PromiseScheduler.Current, SynchronizationContext.Current));
        }

        public static void Handler_RunsUnderTheThreadsOwnContext()
        {
            var game = new Game();
            var seen = game.NextFrame.Then(() => (PromiseScheduler.Current, SynchronizationContext.Current));

            game.Run(frames: 1);
            seen.Value.Is((PromiseScheduler.Current, SynchronizationContext.Current));
        }

        public static void Copy_OfTheContext_IsTheSameScheduler()
        {
            _ = new Game();
            var home = PromiseScheduler.Current;

            SynchronizationContext.SetSynchronizationContext(SynchronizationContext.Current.CreateCopy());
            PromiseScheduler.Current.Is(home);
        }

        public static void AsyncMethod_ConfigureAwaitFalse_ResumesWithNoContext()
        {
            _ = new Game();
            var task = new TaskCompletionSource<int>();
            var seen = new TaskCompletionSource<(PromiseScheduler, SynchronizationContext)>();
            async Promise Method()
            {
                await task.Task.ConfigureAwait(false);
                seen.SetResult((PromiseScheduler.Current, SynchronizationContext.Current));
            }

            _ = Method();
            Task.Run(() => task.SetResult(1));
            seen.Task.Result.Is((PromiseScheduler.ThreadPool, null));
        }

        public static void PoolHandler_AttachedOnTheMainThread_RunsWithNoContext()
        {
            _ = new Game();
            var seen = new TaskCompletionSource<(PromiseScheduler, SynchronizationContext)>();
            using (PromiseScheduler.ThreadPool.Enter())
            {
                Promise.Resolve().Then(() => seen.SetResult((PromiseScheduler.Current, SynchronizationContext.Current)));
            }

            seen.Task.Result.Is((PromiseScheduler.ThreadPool, null));
        }

        // An engine's awaiter calls its continuation itself, from the frame, where no loop is entered.
        public static void LoopMethod_AwaitsAnEnginesAwaiter_LeavesTheLoop()
        {
            _ = new Game();
            using var loop = new PromiseLoop();
            var engine = new EngineAwaiter();
            async Promise<PromiseScheduler> Method()
            {
                await engine;
                return PromiseScheduler.Current;
            }

            Promise<PromiseScheduler> resumed;
            using (loop.Enter())
            {
                resumed = Method();
            }

            engine.Continuation();
            resumed.Value.Is(PromiseScheduler.Current);
        }

        private static void StepOnceAFrame(int methods, int frames)
        {
            var game = new Game();
            var steps = new int[methods];
            foreach (var method in Enumerable.Range(0, methods))
            {
                _ = game.EachFrame(() => steps[method]++);
            }

            for (var frame = 1; frame <= frames; frame++)
            {
                game.Run(frames: 1);
                steps.Distinct().Are(frame);
            }
        }

        private static void SendsInThatFrame(int coroutines)
        {
            var game = new Game();
            var loader = new DataLoader<int, int>(keys => Promise.Resolve<IReadOnlyList<int>>(keys.Select(key => 10 * key).ToList()));
            for (var i = 0; i < coroutines; i++)
            {
                _ = game.EachFrame(() => { });
            }

            game.Run(frames: 3);
            var value = loader.Load(1);

            game.Run(frames: 1);
            value.State.Is(PromiseState.Fulfilled);
            value.Value.Is(10);
        }

        private sealed class Game
        {
            private Deferred _nextFrame = Promise.WithResolvers();

            public Game() => SynchronizationContext.SetSynchronizationContext(new UnitySynchronizationContext());

            public Promise NextFrame => _nextFrame.Promise;

            public async Promise EachFrame(Action step)
            {
                while (true)
                {
                    await NextFrame;
                    step();
                }
            }

            public void Run(int frames)
            {
                for (; frames > 0; frames--)
                {
                    var thisFrame = _nextFrame;
                    _nextFrame = Promise.WithResolvers();
                    thisFrame.Resolve();
                    UnitySynchronizationContext.ExecuteTasks();
                }
            }
        }

        private sealed class EngineAwaiter : System.Runtime.CompilerServices.INotifyCompletion
        {
            public Action Continuation { get; private set; }

            public bool IsCompleted { get; private set; }

            public EngineAwaiter GetAwaiter() => this;

            public void OnCompleted(Action continuation) => Continuation = continuation;

            public void GetResult() => IsCompleted = true;
        }
    }
}
