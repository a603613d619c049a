// Kept to C# 9, which Unity compiles.
using System;
using System.Threading;
using Promises.Combinators;
using UnityEngine;

#pragma warning disable CA1001 // The engine ends a component with OnDestroy, not Dispose.

namespace Promises.Examples
{
    // begin-snippet: engine-unity
    public sealed class Countdown : MonoBehaviour
    {
        private readonly PromiseLoop _loop = new();
        private readonly CancellationTokenSource _destroyed = new();

        public TimeProvider Clock { get; set; } = TimeProvider.System;

        public string Label { get; private set; }

        public void Start()
        {
            using (_loop.Enter())
            {
                Count(_destroyed.Token).Catch((OperationCanceledException _) => { }).Done();
            }
        }

        public void Update() => _loop.RunFor(TimeSpan.FromMilliseconds(2));

        public void OnDestroy()
        {
            _destroyed.Cancel();
            _loop.RunUntilIdle();   // lets catch and finally blocks run on the main thread
            _loop.Dispose();
        }

        private async Promise Count(CancellationToken token)
        {
            for (var left = 3; left > 0; left--)
            {
                Label = $"{left}";
                await Oath.Delay(TimeSpan.FromSeconds(1), Clock, token);
            }

            Label = "Go";
        }
    }
    // end-snippet
}
