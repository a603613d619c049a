// This folder is also compiled as C# 9, so it keeps to that version's syntax.
using System;
using System.Threading.Tasks;
using Promises.Combinators;
using Shouldly;
using Xunit;

namespace Promises.Tests.Combinators
{
    /// <summary>Map, Filter and Reduce with the callback first and the promises as params.</summary>
    public class ParamsTypeTests : CallbackTypeTest
    {
        [Fact]
        public void Map_AnyCallback()
        {
            Waits<Promise<string[]>>(Of(() => Oath.Map(x => Typed(), P)), S);
            Waits<Promise<string[]>>(Of(() => Oath.Map(x => Foreign(), P)), S);
            Waits<Promise<string[]>>(Of(() => Oath.Map(x => TypedTask(), P)), S);
            Waits<Promise<string[]>>(Of(() => Oath.Map(x => TypedValueTask(), P)), S);
            Waits<Promise<string[]>>(Of(() => Oath.Map(async x => await Typed(), P)), S);
            Gives<Promise<string[]>>(Of(() => Oath.Map(x => "s", P)), S);
            Waits<Promise>(Of(() => Oath.Map(x => Plain(), P)));
            Waits<Promise>(Of(() => Oath.Map(x => PlainTask(), P)));
            Waits<Promise>(Of(() => Oath.Map(x => PlainValueTask(), P)));
            Waits<Promise>(Of(() => Oath.Map(async x => { await Plain(); }, P)));
            Gives<Promise>(Of(() => Oath.Map(x => Ignore(1), P)));
            Fails<Promise>(Of(() => Oath.Map(x => throw Failure, P)));
        }

        [Fact]
        public void Filter_AnyPredicate()
        {
            Gives<Promise<int[]>>(Of(() => Oath.Filter(x => x > 0, P)), One);
            Fails<Promise<int[]>>(Of(() => Oath.Filter(x => throw Failure, P)));
            Waits<Promise<int[]>>(Of(() => Oath.Filter(x => Passes(), P)), One);
            Waits<Promise<int[]>>(Of(() => Oath.Filter(x => (IThenable<bool>)Passes(), P)), One);
            Waits<Promise<int[]>>(Of(() => Oath.Filter(x => Passes().AsTask(), P)), One);
            Waits<Promise<int[]>>(Of(() => Oath.Filter(x => new ValueTask<bool>(Passes().AsTask()), P)), One);
            Waits<Promise<int[]>>(Of(() => Oath.Filter(async x => await Passes(), P)), One);
        }

        [Fact]
        public void Reduce_AnyReducer()
        {
            Gives<Promise<string>>(Of(() => Oath.Reduce("a", (sum, x) => sum + x, P)), "a1");
            Fails<Promise<int>>(Of(() => Oath.Reduce(0, (sum, x) => throw Failure, P)));
            Waits<Promise<string>>(Of(() => Oath.Reduce("", (sum, x) => Typed(), P)), "s");
            Waits<Promise<string>>(Of(() => Oath.Reduce("", (sum, x) => Derived(), P)), "s");
            Waits<Promise<string>>(Of(() => Oath.Reduce("", (sum, x) => Foreign(), P)), "s");
            Waits<Promise<string>>(Of(() => Oath.Reduce("", (sum, x) => TypedTask(), P)), "s");
            Waits<Promise<string>>(Of(() => Oath.Reduce("", (sum, x) => TypedValueTask(), P)), "s");
            Waits<Promise<string>>(Of(() => Oath.Reduce("", async (sum, x) => await Typed(), P)), "s");
        }

        [Fact]
        public void OnlyTheItemsTypeIsNamed_WhatTheCallbackReturnsIsStillWaitedFor()
        {
            Waits<Promise>(Of(() => Oath.Map<int>(x => Typed(), P)));
            Waits<Promise>(Of(() => Oath.Map<int>(x => TypedTask(), P)));
            Waits<Promise>(Of(() => Oath.Map<int>(x => Foreign(), P)));
            Waits<Promise>(Of(() => Oath.Map<int>(x => TypedValueTask(), P)));
        }

        [Fact]
        public void AnyNumberOfPromises_KeepTheirOrder()
        {
            var two = Promise.Resolve(2);
            Gives<Promise<int[]>>(Of(() => Oath.Map(x => x * 10, P, two)), new[] { 10, 20 });
            Gives<Promise<int[]>>(Of(() => Oath.Filter(x => x > 1, P, two, two)), new[] { 2, 2 });
            Gives<Promise<string>>(Of(() => Oath.Reduce("+", (sum, x) => sum + x, P, two)), "+12");
            Gives<Promise<int[]>>(Of(() => Oath.Map((int x) => x)), Array.Empty<int>());
            Waits<Promise<int[]>>(Of(() => Oath.Map(x => x.Length, Derived(), Foreign())), new[] { 1, 1 });
        }

        [Fact]
        public void ANullListOrCallback_ThrowsAtTheCall()
        {
            Should.Throw<ArgumentNullException>(() => Oath.Map(x => x, (IThenable<int>[])null)).ParamName.ShouldBe("promises");
            Should.Throw<ArgumentNullException>(() => Oath.Filter((Func<int, bool>)null, P)).ParamName.ShouldBe("predicate");
        }
    }
}
