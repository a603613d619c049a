// This folder is also compiled as C# 9, so it keeps to that version's syntax.
using System;
using System.Collections.Generic;
using System.Linq;
using Promises.Combinators;
using Promises.Tests.StaticTypes;
using Shouldly;
using Xunit;

namespace Promises.Tests.Combinators
{
    /// <summary>The combinators that take promises, with every way to pass them.</summary>
    public class ListTypeTests : StaticTypeTest
    {
        [Fact]
        public void All_AnyList()
        {
            Waits<Promise<string[]>>(Of(() => Oath.All(Typed(), Typed())), new[] { "s", "s" });
            Waits<Promise<string[]>>(Of(() => Oath.All(Derived(), Foreign())), new[] { "s", "s" });
            Waits<Promise<string[]>>(Of(() => Oath.All(new[] { Typed(), Typed() })), new[] { "s", "s" });
            Waits<Promise<string[]>>(Of(() => Oath.All(new List<Promise<string>> { Typed(), Typed() })), new[] { "s", "s" });
            Waits<Promise<string[]>>(Of(() => Oath.All(Enumerable.Range(0, 2).Select(_ => Foreign()))), new[] { "s", "s" });
            Waits<Promise>(Of(() => Oath.All(Plain(), Plain())));
            Waits<Promise>(Of(() => Oath.All(Plain(), Foreign())));
            Waits<Promise>(Of(() => Oath.All(new List<Promise> { Plain() })));
        }

        [Fact]
        public void Race_AnyList()
        {
            Waits<Promise<string>>(Of(() => Oath.Race(Typed(), Typed())), "s");
            Waits<Promise<string>>(Of(() => Oath.Race(Derived(), Foreign())), "s");
            Waits<Promise<string>>(Of(() => Oath.Race(new[] { Typed(), Typed() })), "s");
            Waits<Promise<string>>(Of(() => Oath.Race(new List<Promise<string>> { Typed(), Typed() })), "s");
            Waits<Promise<string>>(Of(() => Oath.Race(Enumerable.Range(0, 2).Select(_ => Foreign()))), "s");
            Waits<Promise>(Of(() => Oath.Race(Plain(), Plain())));
            Waits<Promise>(Of(() => Oath.Race(Plain(), Foreign())));
            Waits<Promise>(Of(() => Oath.Race(new List<Promise> { Plain() })));
        }

        [Fact]
        public void First_AnyList()
        {
            Waits<Promise<string>>(Of(() => Oath.First(Typed(), Typed())), "s");
            Waits<Promise<string>>(Of(() => Oath.First(Derived(), Foreign())), "s");
            Waits<Promise<string>>(Of(() => Oath.First(new[] { Typed(), Typed() })), "s");
            Waits<Promise<string>>(Of(() => Oath.First(new List<Promise<string>> { Typed(), Typed() })), "s");
            Waits<Promise<string>>(Of(() => Oath.First(Enumerable.Range(0, 2).Select(_ => Foreign()))), "s");
            Waits<Promise>(Of(() => Oath.First(Plain(), Plain())));
            Waits<Promise>(Of(() => Oath.First(Plain(), Foreign())));
            Waits<Promise>(Of(() => Oath.First(new List<Promise> { Plain() })));
        }

        [Fact]
        public void Any_AndIgnore_AnyList()
        {
            Gives<Promise<int>>(Of(() => Oath.Any(Failed, P)), 1);
            Gives<Promise<int>>(Of(() => Oath.Any(new List<Promise<int>> { Failed, P })), 1);
            Gives<Promise>(Of(() => Oath.Any(FailedV, V)));
            Gives<Promise>(Of(() => Oath.Any(new List<Promise> { FailedV, V })));
            Gives<Promise<int[]>>(Of(() => Oath.Ignore(Failed, P)), new[] { 1 });
            Gives<Promise<int[]>>(Of(() => Oath.Ignore(new List<Promise<int>> { Failed, P })), new[] { 1 });
            Gives<Promise>(Of(() => Oath.Ignore(FailedV, V)));
            Gives<Promise>(Of(() => Oath.Ignore(new List<Promise> { FailedV })));
        }

        [Fact]
        public void ListsOfSubclasses_KeepTheValuesType()
        {
            var one = new[] { "s" };
            Waits<Promise<string[]>>(Of(() => Oath.All(Derived(), Derived())), new[] { "s", "s" });
            Waits<Promise<string[]>>(Of(() => Oath.All(new[] { Derived() })), one);
            Waits<Promise<string[]>>(Of(() => Oath.All(new List<Subclass> { Derived() })), one);
            Waits<Promise<string>>(Of(() => Oath.Race(new List<Subclass> { Derived() })), "s");
            Waits<Promise<string[]>>(Of(() => Oath.Map(new List<Subclass> { Derived() }, x => x)), one);
            Waits<Promise<string[]>>(Of(() => Oath.Filter(new[] { Derived() }, x => true)), one);
            Waits<Promise<string>>(Of(() => Oath.Reduce(new[] { Derived() }, "", (sum, x) => sum + x)), "s");
            Waits<Promise<string[]>>(Of(() => Promise.All(new[] { Derived() })), one);
            Waits<Promise<string[]>>(Of(() => Promise.All(new List<Subclass> { Derived() })), one);
            Waits<Promise<string>>(Of(() => Promise.Race(new List<Subclass> { Derived() })), "s");
            Gives<Promise>(Of(() => Oath.All(new List<CancellablePromise> { Oath.Delay(TimeSpan.Zero) })));
            Gives<Promise>(Of(() => Promise.All(new List<CancellablePromise> { Oath.Delay(TimeSpan.Zero) })));
            Gives<Promise>(Of(() => Promise.All(new[] { Oath.Delay(TimeSpan.Zero) })));
            Waits<Promise<object[]>>(Of(() => Oath.All<object>(Typed(), Foreign())), new[] { "s", "s" });
        }

        [Fact]
        public void Always_AndTimeout_AnyPromise()
        {
            Gives<Promise<Settlement<int>>>(Of(() => Oath.Always(P)), Settlement.Fulfilled(1));
            Gives<Promise<Settlement>>(Of(() => Oath.Always(V)), Settlement.Fulfilled());
            Gives<Promise<Settlement>>(Of(() => Oath.Always(Oath.Delay(TimeSpan.Zero))), Settlement.Fulfilled());
            Waits<Promise<string>>(Of(() => Oath.Timeout(Typed(), TimeSpan.FromHours(1))), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(Derived(), TimeSpan.FromHours(1))), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(Foreign(), TimeSpan.FromHours(1))), "s");
            Waits<Promise>(Of(() => Oath.Timeout(Plain(), TimeSpan.FromHours(1))));
        }

        [Fact]
        public void InCompletionOrder_AnyList()
        {
            TypeOf(Oath.InCompletionOrder(P, P)).ShouldBe(typeof(IAsyncEnumerable<Settlement<int>>));
            TypeOf(Oath.InCompletionOrder(new List<Promise<int>> { P })).ShouldBe(typeof(IAsyncEnumerable<Settlement<int>>));
            TypeOf(Oath.InCompletionOrder(V, V)).ShouldBe(typeof(IAsyncEnumerable<Settlement>));
            TypeOf(Oath.InCompletionOrder(new List<Promise> { V })).ShouldBe(typeof(IAsyncEnumerable<Settlement>));
        }

        private static Type TypeOf<T>(T _) => typeof(T);
    }
}
