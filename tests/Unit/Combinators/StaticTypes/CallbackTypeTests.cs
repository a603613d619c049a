// This folder is also compiled as C# 9, so it keeps to that version's syntax.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Promises.Combinators;
using Shouldly;
using Xunit;

namespace Promises.Tests.Combinators
{
    /// <summary>The combinators that take a callback, with every kind of callback.</summary>
    public class CallbackTypeTests : CallbackTypeTest
    {
        private static readonly TimeSpan Long = TimeSpan.FromHours(1);
        private static readonly Settlement<string>[] Ok = { Settlement.Fulfilled("s") };
        private static readonly Settlement[] PlainOk = { Settlement.Fulfilled() };

        [Fact]
        public void Map_AnyCallback()
        {
            Waits<Promise<string[]>>(Of(() => Oath.Map(new[] { P }, x => Typed())), S);
            Waits<Promise<string[]>>(Of(() => Oath.Map(new[] { P }, x => Foreign())), S);
            Waits<Promise<string[]>>(Of(() => Oath.Map(new[] { P }, x => TypedTask())), S);
            Waits<Promise<string[]>>(Of(() => Oath.Map(new[] { P }, x => TypedValueTask())), S);
            Waits<Promise<string[]>>(Of(() => Oath.Map(new[] { P }, async x => await Typed())), S);
            Gives<Promise<string[]>>(Of(() => Oath.Map(new[] { P }, x => "s")), S);
            Waits<Promise>(Of(() => Oath.Map(new[] { P }, x => Plain())));
            Waits<Promise>(Of(() => Oath.Map(new[] { P }, x => PlainTask())));
            Waits<Promise>(Of(() => Oath.Map(new[] { P }, x => PlainValueTask())));
            Waits<Promise>(Of(() => Oath.Map(new[] { P }, async x => { await Plain(); })));
            Gives<Promise>(Of(() => Oath.Map(new[] { P }, x => Ignore(1))));
            Fails<Promise>(Of(() => Oath.Map(new[] { P }, x => throw Failure)));
        }

        [Fact]
        public void MapLimit_AnyWork()
        {
            Waits<Promise<string[]>>(Of(() => Oath.MapLimit(new[] { 1 }, 2, (x, token) => Typed())), S);
            Waits<Promise<string[]>>(Of(() => Oath.MapLimit(new[] { 1 }, 2, (x, token) => Foreign())), S);
            Waits<Promise<string[]>>(Of(() => Oath.MapLimit(new[] { 1 }, 2, (x, token) => TypedTask())), S);
            Waits<Promise<string[]>>(Of(() => Oath.MapLimit(new[] { 1 }, 2, (x, token) => TypedValueTask())), S);
            Waits<Promise<string[]>>(Of(() => Oath.MapLimit(new[] { 1 }, 2, async (x, token) => await Typed())), S);
            Gives<Promise<string[]>>(Of(() => Oath.MapLimit(new[] { 1 }, 2, (x, token) => "s")), S);
            Waits<Promise>(Of(() => Oath.MapLimit(new[] { 1 }, 2, (x, token) => Plain())));
            Waits<Promise>(Of(() => Oath.MapLimit(new[] { 1 }, 2, (x, token) => PlainTask())));
            Waits<Promise>(Of(() => Oath.MapLimit(new[] { 1 }, 2, (x, token) => PlainValueTask())));
            Waits<Promise>(Of(() => Oath.MapLimit(new[] { 1 }, 2, async (x, token) => { await Plain(); })));
            Gives<Promise>(Of(() => Oath.MapLimit(new[] { 1 }, 2, (x, token) => Ignore(1))));
            Fails<Promise>(Of(() => Oath.MapLimit(new[] { 1 }, 2, (x, token) => throw Failure)));
        }

        [Fact]
        public void Timeout_AnyWork()
        {
            Waits<Promise<string>>(Of(() => Oath.Timeout(token => Typed(), Long)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(token => Foreign(), Long)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(token => TypedTask(), Long)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(token => TypedValueTask(), Long)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(async token => await Typed(), Long)), "s");
            Gives<Promise<string>>(Of(() => Oath.Timeout(token => "s", Long)), "s");
            Waits<Promise>(Of(() => Oath.Timeout(token => Plain(), Long)));
            Waits<Promise>(Of(() => Oath.Timeout(token => PlainTask(), Long)));
            Waits<Promise>(Of(() => Oath.Timeout(token => PlainValueTask(), Long)));
            Waits<Promise>(Of(() => Oath.Timeout(async token => { await Plain(); }, Long)));
            Gives<Promise>(Of(() => Oath.Timeout(token => Ignore(1), Long)));
            Fails<Promise>(Of(() => Oath.Timeout(token => throw Failure, Long)));
        }

        [Fact]
        public void Retry_AnyWork()
        {
            Waits<Promise<string>>(Of(() => Oath.Retry(n => Typed(), 2)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(n => Foreign(), 2)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(n => TypedTask(), 2)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(n => TypedValueTask(), 2)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(async n => await Typed(), 2)), "s");
            Gives<Promise<string>>(Of(() => Oath.Retry(n => "s", 2)), "s");
            Waits<Promise>(Of(() => Oath.Retry(n => Plain(), 2)));
            Waits<Promise>(Of(() => Oath.Retry(n => PlainTask(), 2)));
            Waits<Promise>(Of(() => Oath.Retry(n => PlainValueTask(), 2)));
            Waits<Promise>(Of(() => Oath.Retry(async n => { await Plain(); }, 2)));
            Gives<Promise>(Of(() => Oath.Retry(n => Ignore(1), 2)));
            Fails<Promise>(Of(() => Oath.Retry(n => throw Failure, 2)));
        }

        [Fact]
        public void Filter_AnyPredicate()
        {
            Gives<Promise<int[]>>(Of(() => Oath.Filter(new[] { P }, x => x > 0)), One);
            Fails<Promise<int[]>>(Of(() => Oath.Filter(new[] { P }, x => throw Failure)));
            Waits<Promise<int[]>>(Of(() => Oath.Filter(new[] { P }, x => Passes())), One);
            Waits<Promise<int[]>>(Of(() => Oath.Filter(new[] { P }, x => (IThenable<bool>)Passes())), One);
            Waits<Promise<int[]>>(Of(() => Oath.Filter(new[] { P }, x => Passes().AsTask())), One);
            Waits<Promise<int[]>>(Of(() => Oath.Filter(new[] { P }, x => new ValueTask<bool>(Passes().AsTask()))), One);
            Waits<Promise<int[]>>(Of(() => Oath.Filter(new[] { P }, async x => await Passes())), One);
        }

        [Fact]
        public void Reduce_AnyReducer()
        {
            Gives<Promise<string>>(Of(() => Oath.Reduce(new[] { P }, "a", (sum, x) => sum + x)), "a1");
            Fails<Promise<int>>(Of(() => Oath.Reduce(new[] { P }, 0, (sum, x) => throw Failure)));
            Waits<Promise<string>>(Of(() => Oath.Reduce(new[] { P }, "", (sum, x) => Typed())), "s");
            Waits<Promise<string>>(Of(() => Oath.Reduce(new[] { P }, "", (sum, x) => Derived())), "s");
            Waits<Promise<string>>(Of(() => Oath.Reduce(new[] { P }, "", (sum, x) => Foreign())), "s");
            Waits<Promise<string>>(Of(() => Oath.Reduce(new[] { P }, "", (sum, x) => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => Oath.Reduce(new[] { P }, "", (sum, x) => TypedValueTask())), "s");
            Waits<Promise<string>>(Of(() => Oath.Reduce(new[] { P }, "", async (sum, x) => await Typed())), "s");
        }

        [Fact]
        public void RateLimit_AnyClosures()
        {
            Waits<Promise<Settlement<string>[]>>(Of(() => Oath.RateLimit(2, new List<Func<Promise<string>>> { Typed }, true)), Ok);
            Waits<Promise<Settlement<string>[]>>(Of(() => Oath.RateLimit(2, new List<Func<IThenable<string>>> { Foreign }, true)), Ok);
            Waits<Promise<Settlement<string>[]>>(Of(() => Oath.RateLimit(2, new List<Func<Task<string>>> { TypedTask }, true)), Ok);
            Waits<Promise<Settlement<string>[]>>(Of(() => Oath.RateLimit(2, new List<Func<ValueTask<string>>> { TypedValueTask }, true)), Ok);
            Waits<Promise<Settlement<string>[]>>(Of(() => Oath.RateLimit(2, new Func<Promise<string>>[] { Typed }, true)), Ok);
            Gives<Promise<Settlement<string>[]>>(Of(() => Oath.RateLimit(2, new Func<string>[] { () => "s" }, true)), Ok);
            Waits<Promise<Settlement[]>>(Of(() => Oath.RateLimit(2, new List<Func<Promise>> { Plain }, true)), PlainOk);
            Waits<Promise<Settlement[]>>(Of(() => Oath.RateLimit(2, new List<Func<Task>> { PlainTask }, true)), PlainOk);
            Waits<Promise<Settlement[]>>(Of(() => Oath.RateLimit(2, new List<Func<ValueTask>> { PlainValueTask }, true)), PlainOk);
            Gives<Promise<Settlement<string>[]>>(Of(() => Oath.RateLimit(2, () => Promise.Resolve("s"))), Ok);
            Gives<Promise<Settlement<string>[]>>(Of(() => Oath.RateLimit(2, new Func<Promise<string>>[] { () => Promise.Resolve("s") })), Ok);
            Gives<Promise<Settlement[]>>(Of(() => Oath.RateLimit(2, async () => await V)), PlainOk);
        }

        [Fact]
        public void Sequence_AnyClosures()
        {
            Waits<Promise<string[]>>(Of(() => Oath.Sequence(new List<Func<Promise<string>>> { Typed })), S);
            Waits<Promise<string[]>>(Of(() => Oath.Sequence(new List<Func<IThenable<string>>> { Foreign })), S);
            Waits<Promise<string[]>>(Of(() => Oath.Sequence(new List<Func<Task<string>>> { TypedTask })), S);
            Waits<Promise<string[]>>(Of(() => Oath.Sequence(new List<Func<ValueTask<string>>> { TypedValueTask })), S);
            Waits<Promise<string[]>>(Of(() => Oath.Sequence(new Func<Promise<string>>[] { Typed })), S);
            Gives<Promise<string[]>>(Of(() => Oath.Sequence(new Func<string>[] { () => "s" })), S);
            Waits<Promise>(Of(() => Oath.Sequence(new List<Func<Promise>> { Plain })));
            Waits<Promise>(Of(() => Oath.Sequence(new List<Func<Task>> { PlainTask })));
            Waits<Promise>(Of(() => Oath.Sequence(new List<Func<ValueTask>> { PlainValueTask })));
            Waits<Promise<string[]>>(Of(() => Oath.Sequence(() => Typed(), async () => await Typed())), new[] { "s", "s" });
            Waits<Promise>(Of(() => Oath.Sequence(() => Plain(), async () => { await Plain(); })));
        }

        [Fact]
        public void NoListOfClosures_CanBindToActions_AndDropWhatTheyReturn() =>
            typeof(Oath).GetMethods().SelectMany(method => method.GetParameters())
                .Select(parameter => parameter.ParameterType.IsByRef ? parameter.ParameterType.GetElementType() : parameter.ParameterType)
                .ShouldAllBe(type => !typeof(IEnumerable<Action>).IsAssignableFrom(type));

        [Fact]
        public void OnlyTheItemsTypeIsNamed_WhatTheCallbackReturnsIsStillWaitedFor()
        {
            Waits<Promise>(Of(() => Oath.Map<int>(new[] { P }, x => Typed())));
            Waits<Promise>(Of(() => Oath.Map<int>(new[] { P }, x => TypedTask())));
            Waits<Promise>(Of(() => Oath.Map<int>(new[] { P }, x => Foreign())));
            Waits<Promise>(Of(() => Oath.Map<int>(new[] { P }, x => TypedValueTask())));
            Waits<Promise>(Of(() => Oath.MapLimit<int>(One, 2, (x, token) => Typed())));
            Waits<Promise>(Of(() => Oath.MapLimit<int>(One, 2, (x, token) => TypedTask())));
            Waits<Promise>(Of(() => Oath.MapLimit<int>(One, 2, (x, token) => Foreign())));
            Waits<Promise>(Of(() => Oath.MapLimit<int>(One, 2, (x, token) => TypedValueTask())));
        }

        [Fact]
        public void AStructOrAnObject_IsAResult_AndAHiddenThenableIsFollowed()
        {
            Gives<Promise<int[]>>(Of(() => Oath.Map(new[] { P }, x => Math.Abs(x))), One);
            Gives<Promise<int[]>>(Of(() => Oath.MapLimit(One, 2, (x, token) => Math.Abs(x))), One);
            Waits<Promise<object[]>>(Of(() => Oath.Map(new[] { P }, x => (object)Typed())), S);
            Waits<Promise<object[]>>(Of(() => Oath.MapLimit(One, 2, (x, token) => (object)Typed())), S);
            Waits<Promise<object>>(Of(() => Oath.Retry(n => (object)Typed(), 1)), "s");
            Waits<Promise<object>>(Of(() => Oath.Timeout(token => (object)Typed(), Long)), "s");
        }

        [Fact]
        public void NamedArguments_AndMethodGroups()
        {
            Waits<Promise<Settlement<string>[]>>(
                Of(() => Oath.RateLimit(limit: 1, closures: new Func<Promise<string>>[] { Typed }, rejectShouldAbort: true)), Ok);
            Waits<Promise<string[]>>(Of(() => Oath.MapLimit(items: One, limit: 1, work: async (x, t) => await Typed(), token: default)), S);
            Waits<Promise<string[]>>(Of(() => Oath.MapLimit(One, 1, Fetch, CancellationToken.None)), S);
            Waits<Promise<string>>(Of(() => Oath.Retry(async n => await Typed(), attempts: 2, timeProvider: null)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(promise: Typed(), time: Long)), "s");
            Waits<Promise<string>>(Of(() => Oath.Reduce(promises: new[] { Typed() }, seed: "", (sum, x) => sum + x)), "s");
        }

        [Fact]
        public void AReturnedSubclass_IsWaitedFor()
        {
#if CSHARP9
            Waits<Promise>(Of(() => Oath.Retry(n => Derived(), 1).Then(_ => { })));
            Waits<Promise>(Of(() => Oath.Timeout(token => Derived(), Long).Then(_ => { })));
            Waits<Promise>(Of(() => Oath.Map(new[] { P }, x => Derived()).Then(_ => { })));
            Waits<Promise>(Of(() => Oath.MapLimit(One, 1, (x, token) => Derived()).Then(_ => { })));
            Waits<Promise>(Of(() => Oath.Sequence(new List<Func<Subclass>> { Derived }).Then(_ => { })));
#else
            Waits<Promise<string>>(Of(() => Oath.Retry(n => Derived(), 1)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(token => Derived(), Long)), "s");
            Waits<Promise<string[]>>(Of(() => Oath.Map(new[] { P }, x => Derived())), S);
            Waits<Promise<string[]>>(Of(() => Oath.MapLimit(One, 1, (x, token) => Derived())), S);
            Waits<Promise<string[]>>(Of(() => Oath.Sequence(new List<Func<Subclass>> { Derived })), S);
#endif
        }

        private Task<string> Fetch(int item, CancellationToken token) => TypedTask();
    }
}
