using System;
using Xunit;

namespace Promises.Tests.StaticTypes
{
    /// <summary>The calls that make a promise, with every kind of callback and argument.</summary>
    public class CreationTypeTests : StaticTypeTest
    {
        [Fact]
        public void Constructor_AnyResolver_SeesItsFailure()
        {
            Gives<Promise<int>>(Of(() => new Promise<int>((resolve, reject) => resolve(1))), 1);
            Fails<Promise<int>>(Of(() => new Promise<int>((resolve, reject) => { reject(Failure); })));
            Fails<Promise<int>>(Of(() => new Promise<int>((resolve, reject) => throw Failure)));
            Waits<Promise<int>>(Of(() => new Promise<int>(async (resolve, reject) => { await Plain(); resolve(1); })), 1);
            Waits<Promise<int>>(Of(() => new Promise<int>((resolve, reject) => Plain().Then(() => resolve(1)))), 1);
            Waits<Promise<int>>(Of(() => new Promise<int>((resolve, reject) => Plain().Then(() => resolve(1)).AsTask())), 1);
            Gives<Promise<int>>(Of(() => new Promise<int>(d => d.Resolve(1))), 1);
            Fails<Promise<int>>(Of(() => new Promise<int>(d => { d.Reject(Failure); })));
            Fails<Promise<int>>(Of(() => new Promise<int>(d => throw Failure)));
            Waits<Promise<int>>(Of(() => new Promise<int>(async d => { await Plain(); d.Resolve(1); })), 1);
            Waits<Promise<int>>(Of(() => new Promise<int>(d => Plain().Then(() => d.Resolve(1)))), 1);
            Waits<Promise<int>>(Of(() => new Promise<int>(d => Plain().Then(() => d.Resolve(1)).AsTask())), 1);
            Gives<Promise>(Of(() => new Promise((resolve, reject) => resolve())));
            Fails<Promise>(Of(() => new Promise((resolve, reject) => { reject(Failure); })));
            Fails<Promise>(Of(() => new Promise((resolve, reject) => throw Failure)));
            Waits<Promise>(Of(() => new Promise(async (resolve, reject) => { await Plain(); resolve(); })));
            Waits<Promise>(Of(() => new Promise((resolve, reject) => Plain().Then(() => resolve()))));
            Waits<Promise>(Of(() => new Promise((resolve, reject) => Plain().Then(() => resolve()).AsTask())));
            Gives<Promise>(Of(() => new Promise(d => d.Resolve())));
            Fails<Promise>(Of(() => new Promise(d => { d.Reject(Failure); })));
            Fails<Promise>(Of(() => new Promise(d => throw Failure)));
            Waits<Promise>(Of(() => new Promise(async d => { await Plain(); d.Resolve(); })));
            Waits<Promise>(Of(() => new Promise(d => Plain().Then(() => d.Resolve()))));
            Waits<Promise>(Of(() => new Promise(d => Plain().Then(() => d.Resolve()).AsTask())));
        }

        [Fact]
        public void Try_AnyFunction_HasTheTypeOfWhatItWaitsFor()
        {
            Gives<Promise<int>>(Of(() => Promise.Try(() => 1)), 1);
            Gives<Promise>(Of(() => Promise.Try(() => Ignore(1))));
            Fails<Promise>(Of(() => Promise.Try(() => throw Failure)));
            Waits<Promise<string>>(Of(() => Promise.Try(async () => { await Plain(); return "s"; })), "s");
            Waits<Promise>(Of(() => Promise.Try(async () => { await Plain(); })));
            Waits<Promise<string>>(Of(() => Promise.Try(() => Typed())), "s");
            Waits<Promise<string>>(Of(() => Promise.Try(() => Foreign())), "s");
            Waits<Promise<string>>(Of(() => Promise.Try(() => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => Promise.Try(() => TypedValueTask())), "s");
            Waits<Promise>(Of(() => Promise.Try(() => Plain())));
            Waits<Promise>(Of(() => Promise.Try(() => PlainTask())));
            Waits<Promise>(Of(() => Promise.Try(() => PlainValueTask())));
        }

        [Fact]
        public void Resolve_AnythingAwaitable_FollowsIt()
        {
            Waits<Promise<string>>(Of(() => Promise.Resolve(Typed())), "s");
            Waits<Promise<string>>(Of(() => Promise.Resolve(Foreign())), "s");
            Waits<Promise<string>>(Of(() => Promise.Resolve(TypedTask())), "s");
            Waits<Promise<string>>(Of(() => Promise.Resolve(TypedValueTask())), "s");
            Waits<Promise>(Of(() => Promise.Resolve(Plain())));
            Waits<Promise>(Of(() => Promise.Resolve(PlainTask())));
            Waits<Promise>(Of(() => Promise.Resolve(PlainValueTask())));
            Waits<Promise<string>>(Of(() => Typed().ToPromise()), "s");
            Waits<Promise<string>>(Of(() => Foreign().ToPromise()), "s");
            Waits<Promise<string>>(Of(() => TypedTask().ToPromise()), "s");
            Waits<Promise<string>>(Of(() => TypedValueTask().ToPromise()), "s");
            Waits<Promise>(Of(() => PlainTask().ToPromise()));
            Waits<Promise>(Of(() => PlainValueTask().ToPromise()));
            Waits<Promise<object>>(Of(() => Promise.Cast(Typed())), "s");
            Waits<Promise<object>>(Of(() => Promise.Cast(Foreign())), "s");
            Waits<Promise<object>>(Of(() => Promise.Cast(TypedTask())), "s");
            Waits<Promise<object>>(Of(() => Promise.Cast(TypedValueTask())), "s");
            Waits<Promise<object>>(Of(() => Promise.Cast(Plain())));
            Waits<Promise<object>>(Of(() => Promise.Cast(PlainTask())));
            Waits<Promise<object>>(Of(() => Promise.Cast(PlainValueTask())));
            Waits<Promise<object>>(Of(() => Promise.Resolve<object>(Typed())), "s");
            Waits<Promise<object>>(Of(() => Promise.Resolve((object)TypedTask())), "s");
#if !CSHARP9
            Gives<Promise<string>>(Of(() => Promise.Resolve<string>(null)));
            Gives<Promise<string>>(Of(() => new Promise<string>(d => d.Resolve(null))));
            Waits<Promise<string>>(Of(() => Promise.Resolve(Derived())), "s");
#endif
        }

        [Fact]
        public void Promisify_NoParameters_DoesTry()
        {
            Gives<Promise<int>>(Of(() => Promise.Promisify(() => 5)()), 5);
            Gives<Promise>(Of(() => Promise.Promisify(() => Ignore(1))()));
            Fails<Promise>(Of(() => Promise.Promisify(() => throw Failure)()));
            Waits<Promise<string>>(Of(() => Promise.Promisify(async () => { await Plain(); return "s"; })()), "s");
            Waits<Promise>(Of(() => Promise.Promisify(async () => { await Plain(); })()));
            Waits<Promise<string>>(Of(() => Promise.Promisify(() => Typed())()), "s");
            Waits<Promise<string>>(Of(() => Promise.Promisify(() => Foreign())()), "s");
            Gives<Promise<object>>(Of(() => Promise.Promisify(() => (object)5)()), 5);
            Waits<Promise<string>>(Of(() => Promise.Promisify(() => TypedTask())()), "s");
            Waits<Promise<string>>(Of(() => Promise.Promisify(() => TypedValueTask())()), "s");
            Waits<Promise>(Of(() => Promise.Promisify(() => Plain())()));
            Waits<Promise>(Of(() => Promise.Promisify(() => PlainTask())()));
            Waits<Promise>(Of(() => Promise.Promisify(() => PlainValueTask())()));
        }

        [Fact]
        public void Promisify_OneParameter_DoesTry()
        {
            Gives<Promise<int>>(Of(() => Promise.Promisify((int a) => 5 + (1 * a))(1)), 6);
            Gives<Promise>(Of(() => Promise.Promisify((int a) => Ignore(1))(1)));
            Fails<Promise>(Of(() => Promise.Promisify((int a) => throw Failure)(1)));
            Waits<Promise<string>>(Of(() => Promise.Promisify(async (int a) => { await Plain(); return "s"; })(1)), "s");
            Waits<Promise>(Of(() => Promise.Promisify(async (int a) => { await Plain(); })(1)));
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a) => Typed())(1)), "s");
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a) => Foreign())(1)), "s");
            Gives<Promise<object>>(Of(() => Promise.Promisify((int a) => (object)5)(1)), 5);
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a) => TypedTask())(1)), "s");
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a) => TypedValueTask())(1)), "s");
            Waits<Promise>(Of(() => Promise.Promisify((int a) => Plain())(1)));
            Waits<Promise>(Of(() => Promise.Promisify((int a) => PlainTask())(1)));
            Waits<Promise>(Of(() => Promise.Promisify((int a) => PlainValueTask())(1)));
            Waits<Promise>(Of(() => Promise.Promisify<int>((int a) => Foreign())(1)));
        }

        [Fact]
        public void Promisify_TwoParameters_DoesTry()
        {
            Gives<Promise<int>>(Of(() => Promise.Promisify((int a, int b) => 5 + (1 * a) + (2 * b))(1, 10)), 26);
            Gives<Promise>(Of(() => Promise.Promisify((int a, int b) => Ignore(1))(1, 10)));
            Fails<Promise>(Of(() => Promise.Promisify((int a, int b) => throw Failure)(1, 10)));
            Waits<Promise<string>>(Of(() => Promise.Promisify(async (int a, int b) => { await Plain(); return "s"; })(1, 10)), "s");
            Waits<Promise>(Of(() => Promise.Promisify(async (int a, int b) => { await Plain(); })(1, 10)));
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a, int b) => Typed())(1, 10)), "s");
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a, int b) => Foreign())(1, 10)), "s");
            Gives<Promise<object>>(Of(() => Promise.Promisify((int a, int b) => (object)5)(1, 10)), 5);
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a, int b) => TypedTask())(1, 10)), "s");
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a, int b) => TypedValueTask())(1, 10)), "s");
            Waits<Promise>(Of(() => Promise.Promisify((int a, int b) => Plain())(1, 10)));
            Waits<Promise>(Of(() => Promise.Promisify((int a, int b) => PlainTask())(1, 10)));
            Waits<Promise>(Of(() => Promise.Promisify((int a, int b) => PlainValueTask())(1, 10)));
            Waits<Promise>(Of(() => Promise.Promisify<int, int>((int a, int b) => Foreign())(1, 10)));
        }

        [Fact]
        public void Promisify_ThreeParameters_DoesTry()
        {
            Gives<Promise<int>>(Of(() => Promise.Promisify((int a, int b, int c) => 5 + (1 * a) + (2 * b) + (3 * c))(1, 10, 100)), 326);
            Gives<Promise>(Of(() => Promise.Promisify((int a, int b, int c) => Ignore(1))(1, 10, 100)));
            Fails<Promise>(Of(() => Promise.Promisify((int a, int b, int c) => throw Failure)(1, 10, 100)));
            Waits<Promise<string>>(Of(() => Promise.Promisify(async (int a, int b, int c) => { await Plain(); return "s"; })(1, 10, 100)), "s");
            Waits<Promise>(Of(() => Promise.Promisify(async (int a, int b, int c) => { await Plain(); })(1, 10, 100)));
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a, int b, int c) => Typed())(1, 10, 100)), "s");
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a, int b, int c) => Foreign())(1, 10, 100)), "s");
            Gives<Promise<object>>(Of(() => Promise.Promisify((int a, int b, int c) => (object)5)(1, 10, 100)), 5);
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a, int b, int c) => TypedTask())(1, 10, 100)), "s");
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a, int b, int c) => TypedValueTask())(1, 10, 100)), "s");
            Waits<Promise>(Of(() => Promise.Promisify((int a, int b, int c) => Plain())(1, 10, 100)));
            Waits<Promise>(Of(() => Promise.Promisify((int a, int b, int c) => PlainTask())(1, 10, 100)));
            Waits<Promise>(Of(() => Promise.Promisify((int a, int b, int c) => PlainValueTask())(1, 10, 100)));
            Waits<Promise>(Of(() => Promise.Promisify<int, int, int>((int a, int b, int c) => Foreign())(1, 10, 100)));
        }

        [Fact]
        public void Promisify_FourParameters_DoesTry()
        {
            Gives<Promise<int>>(Of(() => Promise.Promisify((int a, int b, int c, int d) => 5 + (1 * a) + (2 * b) + (3 * c) + (4 * d))(1, 10, 100, 1000)), 4326);
            Gives<Promise>(Of(() => Promise.Promisify((int a, int b, int c, int d) => Ignore(1))(1, 10, 100, 1000)));
            Fails<Promise>(Of(() => Promise.Promisify((int a, int b, int c, int d) => throw Failure)(1, 10, 100, 1000)));
            Waits<Promise<string>>(Of(() => Promise.Promisify(async (int a, int b, int c, int d) => { await Plain(); return "s"; })(1, 10, 100, 1000)), "s");
            Waits<Promise>(Of(() => Promise.Promisify(async (int a, int b, int c, int d) => { await Plain(); })(1, 10, 100, 1000)));
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a, int b, int c, int d) => Typed())(1, 10, 100, 1000)), "s");
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a, int b, int c, int d) => Foreign())(1, 10, 100, 1000)), "s");
            Gives<Promise<object>>(Of(() => Promise.Promisify((int a, int b, int c, int d) => (object)5)(1, 10, 100, 1000)), 5);
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a, int b, int c, int d) => TypedTask())(1, 10, 100, 1000)), "s");
            Waits<Promise<string>>(Of(() => Promise.Promisify((int a, int b, int c, int d) => TypedValueTask())(1, 10, 100, 1000)), "s");
            Waits<Promise>(Of(() => Promise.Promisify((int a, int b, int c, int d) => Plain())(1, 10, 100, 1000)));
            Waits<Promise>(Of(() => Promise.Promisify((int a, int b, int c, int d) => PlainTask())(1, 10, 100, 1000)));
            Waits<Promise>(Of(() => Promise.Promisify((int a, int b, int c, int d) => PlainValueTask())(1, 10, 100, 1000)));
            Waits<Promise>(Of(() => Promise.Promisify<int, int, int, int>((int a, int b, int c, int d) => Foreign())(1, 10, 100, 1000)));
        }
    }
}
