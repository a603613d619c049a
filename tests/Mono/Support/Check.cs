using System;
using System.Collections.Generic;
using System.Linq;

namespace Promises.MonoTests
{
    internal static class Check
    {
        /// <summary>Long enough that only a hang reaches it.</summary>
        public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

        public static void Is<T>(this T actual, T expected)
        {
            if (!EqualityComparer<T>.Default.Equals(actual, expected))
            {
                throw new CheckException($"Expected {expected}, but got {actual}.");
            }
        }

        public static void Are<T>(this IEnumerable<T> actual, params T[] expected)
        {
            var items = actual.ToList();
            if (!items.SequenceEqual(expected))
            {
                throw new CheckException($"Expected [{string.Join(", ", expected)}], but got [{string.Join(", ", items)}].");
            }
        }

        public static TException Throws<TException>(Action action) where TException : Exception
        {
            try
            {
                action();
            }
            catch (TException error)
            {
                return error;
            }

            throw new CheckException($"Expected {typeof(TException).Name}, but nothing was thrown.");
        }

        public static async Promise<TException> Rejects<TException>(Promise promise) where TException : Exception
        {
            try
            {
                await promise;
            }
            catch (TException error)
            {
                return error;
            }

            throw new CheckException($"Expected {typeof(TException).Name}, but the promise was fulfilled.");
        }

        private sealed class CheckException : Exception
        {
            public CheckException(string message) : base(message)
            {
            }
        }
    }
}
