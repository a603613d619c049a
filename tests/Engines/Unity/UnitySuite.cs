using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Runtime.ExceptionServices;
using System.Threading;
using Promises.MonoTests;
using UnityEngine;

namespace Promises.EngineTests
{
    /// <summary>
    /// The tests of the Unity package's scripts, and what they share. They keep to C# 9 and use no xunit, so that .ci/unity can run them
    /// on Mono. Each is a public static method that takes a <see cref="FakeUnity"/> in Play mode.
    /// </summary>
    internal static class UnitySuite
    {
        public static Dictionary<string, MethodInfo> Tests { get; } = new[]
            {
                typeof(UnityFrameTests), typeof(UnityFailureTests), typeof(UnityLifetimeTests), typeof(UnityWaitTests), typeof(UnityRunTests),
            }
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
            .ToDictionary(test => test.Name);

        /// <summary>Runs a test on a main thread of its own. It fails if it leaves an error in the console.</summary>
        public static void Run(string name) => OnAnotherThread(() =>
        {
            var test = (Action<FakeUnity>)Tests[name].CreateDelegate(typeof(Action<FakeUnity>));
            var unity = new FakeUnity();
            FakeUnity.TakeErrors();
            unity.Play();
            try
            {
                test(unity);
            }
            finally
            {
                unity.Quit();
            }

            FakeUnity.TakeErrors().Are();
        });

        public static void OnAnotherThread(Action action)
        {
            ExceptionDispatchInfo failure = null;
            var thread = new Thread(() =>
            {
                try
                {
                    action();
                }
                catch (Exception error)
                {
                    failure = ExceptionDispatchInfo.Capture(error);
                }
            });
            thread.IsBackground = true;
            using (ExecutionContext.SuppressFlow())
            {
                thread.Start();
            }

            if (!thread.Join(Check.Patience))
            {
                throw new TimeoutException("The test hung.");
            }

            failure?.Throw();
        }

        public static Script NewScript() => new GameObject("Test").AddComponent<Script>();

        public static bool IsCancelled(this Promise promise) => promise.State == PromiseState.Rejected && promise.Reason is OperationCanceledException;

        public static void CollectGarbage()
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        public static void CollectGarbageUntil(Func<bool> isCollected)
        {
            bool Collect()
            {
                CollectGarbage();
                return isCollected();
            }

            SpinWait.SpinUntil(Collect, Check.Patience / 2).Is(true);
        }

        internal sealed class Script : MonoBehaviour
        {
            public Action Destroying { get; set; }

            public void OnDestroy() => Destroying?.Invoke();
        }
    }
}
