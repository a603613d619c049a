using System;
using System.Threading;
using Promises.Combinators;
using UnityEngine;

namespace Promises.Samples
{
    // begin-snippet: engine-unity
    public sealed class Countdown : MonoBehaviour
    {
        private readonly PromiseLoop _loop = new(flowAsyncLocals: false);
        private readonly FrameClock _clock = new();
        private readonly CancellationTokenSource _destroyed = new();

        public string Label { get; private set; }

        public void Start()
        {
            using (_loop.Enter())
            {
                Count(_destroyed.Token).Catch((OperationCanceledException _) => { }).Done();
            }
        }

        public void Update()
        {
            _clock.Tick(TimeSpan.FromSeconds(Time.deltaTime));   // zero while the game is paused
            _loop.RunFor(TimeSpan.FromMilliseconds(2));
        }

        public void OnDestroy()
        {
            _destroyed.Cancel();
            _loop.RunUntilIdle();   // runs catch and finally blocks; after this, nothing drains the loop
        }

        private async Promise Count(CancellationToken token)
        {
            var left = TimeSpan.FromSeconds(3);
            while (left > TimeSpan.Zero)
            {
                Label = $"{Math.Ceiling(left.TotalSeconds)}";
                left -= await _clock.NextFrame(token);
            }

            Label = "Go";
            Debug.Log(Label);
        }
    }
    // end-snippet
}
