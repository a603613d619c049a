using System;

namespace Promises.MonoTests
{
    /// <summary>Promises that are pending now, and settle in the next job.</summary>
    internal static class Later
    {
        public static Promise<T> Value<T>(T value) => Promise.Resolve().Then(() => value);

        public static Promise<T> Failure<T>(Exception reason) => Promise.Resolve().Then(() => Promise.Reject<T>(reason));
    }
}
