// This folder is also compiled as C# 9, so it keeps to that version's syntax.
using System;
using System.Threading.Tasks;
using Promises.Combinators;
using Promises.Tests.StaticTypes;
using Xunit;

namespace Promises.Tests.Combinators
{
    public class PrimeTypeTests : StaticTypeTest
    {
        [Fact]
        public void Prime_TakesAPromiseAThenableOrATask()
        {
            Gives<Promise<int>>(Of(() => Loader<int>().Prime(1, Promise.Resolve(7)).Load(1)), 7);
            Gives<Promise<int>>(Of(() => Loader<int>().Prime(1, (IThenable<int>)Promise.Resolve(7)).Load(1)), 7);
            Gives<Promise<int>>(Of(() => Loader<int>().Prime(1, Task.FromResult(7)).Load(1)), 7);
            Gives<Promise<object>>(Of(() => Loader<object>().Prime(1, Promise.Resolve("a")).Load(1)), "a");
            Gives<Promise<object>>(Of(() => Loader<object>().Prime(1, Promise.Resolve(7)).Load(1)), 7);
        }

        [Fact]
        public void Prime_NullOrDefault_IsNeverTakenForAPromise()
        {
            Gives<Promise<string>>(Of(() => Loader<string>().Prime(1, null).Load(1)), null);
            Gives<Promise<int>>(Of(() => Loader<int>().Prime(1, default).Load(1)), 0);
            Assert.Equal("reason", Assert.Throws<ArgumentNullException>(() => Loader<object>().Prime(1, null)).ParamName);
            Assert.Equal("reason", Assert.Throws<ArgumentNullException>(() => Loader<int>().Prime(1, null)).ParamName);
            Assert.Equal("promise", Assert.Throws<ArgumentNullException>(() => Loader<int>().Prime(1, (Promise<int>)null)).ParamName);
        }

        private DataLoader<int, T> Loader<T>() => new(keys => throw Failure);
    }
}
