using System;
using Xunit;

namespace Promises.Tests.StaticTypes
{
    /// <summary>The rows of "What a handler may return" for Then.</summary>
    public class ThenTypeTests : StaticTypeTest
    {
        [Fact]
        public void Then_OneHandler_HasTheTypeOfWhatItWaitsFor()
        {
            Gives<Promise<int>>(Of(() => P.Then(x => x + 1)), 2);
            Gives<Promise>(Of(() => P.Then(() => { })));
            Gives<Promise<int>>(Of(() => P.Then(() => 2, null)), 2);
            Gives<Promise<int>>(Of(() => P.Then(x => 2)), 2);
            Gives<Promise>(Of(() => P.Then(x => Ignore(1))));
            Gives<Promise>(Of(() => P.Then(x => { })));
            Gives<Promise<object>>(Of(() => P.Then<object>(x => 1)), 1);
            Waits<Promise<string>>(Of(() => P.Then(x => Typed())), "s");
            Waits<Promise<string>>(Of(() => P.Then(x => Foreign())), "s");
            Waits<Promise<string>>(Of(() => P.Then(x => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => P.Then(x => TypedValueTask())), "s");
            Waits<Promise>(Of(() => P.Then(x => Plain())));
            Waits<Promise>(Of(() => P.Then(x => PlainTask())));
            Waits<Promise>(Of(() => P.Then(x => PlainValueTask())));
            Waits<Promise<string>>(Of(() => P.Then(async x => { await Plain(); return "s"; })), "s");
            Waits<Promise>(Of(() => P.Then(async x => { await Plain(); })));
            Fails<Promise>(Of(() => P.Then(x => throw Failure)));
            Waits<Promise<object>>(Of(() => P.Then(x => (object)TypedValueTask())), "s");
            Gives<Promise<string>>(Of(() => P.Then<string>(x => null)));
#if CSHARP9
            Waits<Promise<Subclass>>(Of(() => P.Then(x => Derived())), "s");
#else
            Waits<Promise<string>>(Of(() => P.Then(x => Derived())), "s");
#endif
        }

        [Fact]
        public void Then_OneHandlerWithNoValue_HasTheTypeOfWhatItWaitsFor()
        {
            Gives<Promise<int>>(Of(() => V.Then(() => 2)), 2);
            Gives<Promise>(Of(() => V.Then(() => Ignore(1))));
            Gives<Promise>(Of(() => V.Then(() => { })));
            Gives<Promise<object>>(Of(() => V.Then<object>(() => 1)), 1);
            Waits<Promise<string>>(Of(() => V.Then(() => Typed())), "s");
            Waits<Promise<string>>(Of(() => V.Then(() => Foreign())), "s");
            Waits<Promise<string>>(Of(() => V.Then(() => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => V.Then(() => TypedValueTask())), "s");
            Waits<Promise>(Of(() => V.Then(() => Plain())));
            Waits<Promise>(Of(() => V.Then(() => PlainTask())));
            Waits<Promise>(Of(() => V.Then(() => PlainValueTask())));
            Waits<Promise<string>>(Of(() => V.Then(async () => { await Plain(); return "s"; })), "s");
            Waits<Promise>(Of(() => V.Then(async () => { await Plain(); })));
            Fails<Promise>(Of(() => V.Then(() => throw Failure)));
            Waits<Promise<object>>(Of(() => V.Then(() => (object)TypedValueTask())), "s");
            Gives<Promise<string>>(Of(() => V.Then<string>(() => null)));
#if CSHARP9
            Waits<Promise<Subclass>>(Of(() => V.Then(() => Derived())), "s");
#else
            Waits<Promise<string>>(Of(() => V.Then(() => Derived())), "s");
#endif
        }

        [Fact]
        public void Then_TwoHandlersOfOneKind_HasTheirType()
        {
            Gives<Promise<string>>(Of(() => P.Then(x => "ok", e => "failed")), "ok");
            Gives<Promise<string>>(Of(() => Failed.Then(x => "ok", e => "failed")), "failed");
            Gives<Promise>(Of(() => P.Then(x => Ignore(1), e => Ignore(e))));
            Gives<Promise>(Of(() => Failed.Then(x => Ignore(1), e => Ignore(e))));
            Gives<Promise<object>>(Of(() => Failed.Then<object>(x => 1, e => "failed")), "failed");
            Waits<Promise<string>>(Of(() => P.Then(x => Typed(), e => Typed())), "s");
            Waits<Promise<string>>(Of(() => Failed.Then(x => Foreign(), e => Foreign())), "s");
            Waits<Promise<string>>(Of(() => P.Then(x => TypedTask(), e => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => Failed.Then(x => TypedValueTask(), e => TypedValueTask())), "s");
            Waits<Promise>(Of(() => Failed.Then(x => Plain(), e => Plain())));
            Waits<Promise>(Of(() => P.Then(x => PlainTask(), e => PlainTask())));
            Waits<Promise>(Of(() => Failed.Then(x => PlainValueTask(), e => PlainValueTask())));
            Waits<Promise<string>>(Of(() => P.Then(async x => { await Plain(); return "s"; }, async e => { await Plain(); return "s"; })), "s");
            Waits<Promise>(Of(() => Failed.Then(async x => { await Plain(); }, async e => { await Plain(); })));
        }

        [Fact]
        public void Then_TwoHandlersOfOneKindWithNoValue_HasTheirType()
        {
            Gives<Promise<string>>(Of(() => V.Then(() => "ok", e => "failed")), "ok");
            Gives<Promise<string>>(Of(() => FailedV.Then(() => "ok", e => "failed")), "failed");
            Gives<Promise>(Of(() => V.Then(() => Ignore(1), e => Ignore(e))));
            Gives<Promise>(Of(() => FailedV.Then(() => Ignore(1), e => Ignore(e))));
            Gives<Promise<object>>(Of(() => FailedV.Then<object>(() => 1, e => "failed")), "failed");
            Waits<Promise<string>>(Of(() => V.Then(() => Typed(), e => Typed())), "s");
            Waits<Promise<string>>(Of(() => FailedV.Then(() => Foreign(), e => Foreign())), "s");
            Waits<Promise<string>>(Of(() => V.Then(() => TypedTask(), e => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => FailedV.Then(() => TypedValueTask(), e => TypedValueTask())), "s");
            Waits<Promise>(Of(() => FailedV.Then(() => Plain(), e => Plain())));
            Waits<Promise>(Of(() => V.Then(() => PlainTask(), e => PlainTask())));
            Waits<Promise>(Of(() => FailedV.Then(() => PlainValueTask(), e => PlainValueTask())));
            Waits<Promise<string>>(Of(() => V.Then(async () => { await Plain(); return "s"; }, async e => { await Plain(); return "s"; })), "s");
            Waits<Promise>(Of(() => FailedV.Then(async () => { await Plain(); }, async e => { await Plain(); })));
        }

        [Fact]
        public void Then_HandlersOfDifferentKinds_DropsNeitherResult()
        {
            Waits<Promise<string>>(Of(() => P.Then(x => Typed(), e => "failed")), "s");
            Waits<Promise<string>>(Of(() => Failed.Then(x => "ok", e => Typed())), "s");
            Waits<Promise<string>>(Of(() => P.Then(x => TypedTask(), e => "failed")), "s");
            Waits<Promise<string>>(Of(() => Failed.Then(x => "ok", e => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => P.Then(async x => { await Plain(); return "s"; }, e => "failed")), "s");
            Waits<Promise<string>>(Of(() => Failed.Then(x => "ok", async e => { await Plain(); return "s"; })), "s");
            Waits<Promise<string>>(Of(() => Failed.Then(x => Typed(), async e => { await Plain(); return "s"; })), "s");
            Waits<Promise>(Of(() => P.Then(x => Typed(), e => Ignore(e))));
            Waits<Promise>(Of(() => Failed.Then(x => Ignore(1), e => Typed())));
            Waits<Promise>(Of(() => P.Then(x => Foreign(), e => Ignore(e))));
            Waits<Promise>(Of(() => Failed.Then(x => Ignore(1), e => Foreign())));
            Waits<Promise>(Of(() => P.Then(x => TypedTask(), e => Ignore(e))));
            Waits<Promise>(Of(() => Failed.Then(x => Ignore(1), e => TypedTask())));
            Waits<Promise>(Of(() => P.Then(x => TypedValueTask(), e => Ignore(e))));
            Waits<Promise>(Of(() => Failed.Then(x => Ignore(1), e => TypedValueTask())));
            Waits<Promise>(Of(() => P.Then(x => Plain(), e => Ignore(e))));
            Waits<Promise>(Of(() => Failed.Then(x => Ignore(1), e => Plain())));
            Waits<Promise>(Of(() => P.Then(x => PlainTask(), e => Ignore(e))));
            Waits<Promise>(Of(() => Failed.Then(x => Ignore(1), e => PlainTask())));
            Waits<Promise>(Of(() => P.Then(x => PlainValueTask(), e => Ignore(e))));
            Waits<Promise>(Of(() => Failed.Then(x => Ignore(1), e => PlainValueTask())));
            Waits<Promise>(Of(() => P.Then(x => Derived(), e => Ignore(e))));
            Waits<Promise>(Of(() => Failed.Then(x => Ignore(1), e => Derived())));
            Waits<Promise>(Of(() => P.Then(async x => { await Plain(); return "s"; }, e => Ignore(e))));
            Waits<Promise>(Of(() => Failed.Then(x => Ignore(1), async e => { await Plain(); return "s"; })));
            Waits<Promise>(Of(() => P.Then(async x => { await Plain(); }, e => Ignore(e))));
            Waits<Promise>(Of(() => Failed.Then(x => Ignore(1), async e => { await Plain(); })));
            Waits<Promise>(Of(() => Failed.Then(x => 1, e => Plain())));
            Waits<Promise>(Of(() => P.Then(x => Plain(), e => 1)));
            Waits<Promise>(Of(() => Failed.Then(x => 1, e => PlainTask())));
            Waits<Promise>(Of(() => P.Then(x => PlainTask(), e => 1)));
            Waits<Promise>(Of(() => Failed.Then(x => 1, e => PlainValueTask())));
            Waits<Promise>(Of(() => P.Then(x => PlainValueTask(), e => 1)));
            Waits<Promise>(Of(() => Failed.Then(x => Plain(), e => PlainValueTask())));
            Waits<Promise>(Of(() => Failed.Then(x => 1, async e => { await Plain(); })));
            Waits<Promise>(Of(() => Failed.Then<int>(x => 1, e => Plain())));
            Waits<Promise>(Of(() => Failed.Then<int>(x => 1, async e => { await Plain(); })));
            Waits<Promise>(Of(() => P.Then<int>(x => PlainValueTask(), e => 1)));
            Waits<Promise>(Of(() => P.Then<int>(async x => { await Plain(); }, e => 1)));
        }

        [Fact]
        public void Then_HandlersOfDifferentKindsWithNoValue_DropsNeitherResult()
        {
            Waits<Promise<string>>(Of(() => V.Then(() => Typed(), e => "failed")), "s");
            Waits<Promise<string>>(Of(() => FailedV.Then(() => "ok", e => Typed())), "s");
            Waits<Promise<string>>(Of(() => V.Then(() => TypedTask(), e => "failed")), "s");
            Waits<Promise<string>>(Of(() => FailedV.Then(() => "ok", e => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => V.Then(async () => { await Plain(); return "s"; }, e => "failed")), "s");
            Waits<Promise<string>>(Of(() => FailedV.Then(() => "ok", async e => { await Plain(); return "s"; })), "s");
            Waits<Promise<string>>(Of(() => FailedV.Then(() => Typed(), async e => { await Plain(); return "s"; })), "s");
            Waits<Promise>(Of(() => V.Then(() => Typed(), e => Ignore(e))));
            Waits<Promise>(Of(() => FailedV.Then(() => Ignore(1), e => Typed())));
            Waits<Promise>(Of(() => V.Then(() => Foreign(), e => Ignore(e))));
            Waits<Promise>(Of(() => FailedV.Then(() => Ignore(1), e => Foreign())));
            Waits<Promise>(Of(() => V.Then(() => TypedTask(), e => Ignore(e))));
            Waits<Promise>(Of(() => FailedV.Then(() => Ignore(1), e => TypedTask())));
            Waits<Promise>(Of(() => V.Then(() => TypedValueTask(), e => Ignore(e))));
            Waits<Promise>(Of(() => FailedV.Then(() => Ignore(1), e => TypedValueTask())));
            Waits<Promise>(Of(() => V.Then(() => Plain(), e => Ignore(e))));
            Waits<Promise>(Of(() => FailedV.Then(() => Ignore(1), e => Plain())));
            Waits<Promise>(Of(() => V.Then(() => PlainTask(), e => Ignore(e))));
            Waits<Promise>(Of(() => FailedV.Then(() => Ignore(1), e => PlainTask())));
            Waits<Promise>(Of(() => V.Then(() => PlainValueTask(), e => Ignore(e))));
            Waits<Promise>(Of(() => FailedV.Then(() => Ignore(1), e => PlainValueTask())));
            Waits<Promise>(Of(() => V.Then(() => Derived(), e => Ignore(e))));
            Waits<Promise>(Of(() => FailedV.Then(() => Ignore(1), e => Derived())));
            Waits<Promise>(Of(() => V.Then(async () => { await Plain(); return "s"; }, e => Ignore(e))));
            Waits<Promise>(Of(() => FailedV.Then(() => Ignore(1), async e => { await Plain(); return "s"; })));
            Waits<Promise>(Of(() => V.Then(async () => { await Plain(); }, e => Ignore(e))));
            Waits<Promise>(Of(() => FailedV.Then(() => Ignore(1), async e => { await Plain(); })));
            Waits<Promise>(Of(() => FailedV.Then(() => 1, e => Plain())));
            Waits<Promise>(Of(() => V.Then(() => Plain(), e => 1)));
            Waits<Promise>(Of(() => FailedV.Then(() => 1, e => PlainTask())));
            Waits<Promise>(Of(() => V.Then(() => PlainTask(), e => 1)));
            Waits<Promise>(Of(() => FailedV.Then(() => 1, e => PlainValueTask())));
            Waits<Promise>(Of(() => V.Then(() => PlainValueTask(), e => 1)));
            Waits<Promise>(Of(() => FailedV.Then(() => Plain(), e => PlainValueTask())));
            Waits<Promise>(Of(() => FailedV.Then(() => 1, async e => { await Plain(); })));
            Waits<Promise>(Of(() => FailedV.Then<int>(() => 1, e => Plain())));
            Waits<Promise>(Of(() => FailedV.Then<int>(() => 1, async e => { await Plain(); })));
            Waits<Promise>(Of(() => V.Then<int>(() => PlainValueTask(), e => 1)));
            Waits<Promise>(Of(() => V.Then<int>(async () => { await Plain(); }, e => 1)));
        }

        [Fact]
        public void Then_OneHandlerNullOrThrowOnly_HasTheTypeOfTheOther()
        {
            Fails<Promise<int>>(Of(() => Failed.Then(x => 1, e => throw Failure)));
            Fails<Promise<int>>(Of(() => P.Then(x => throw Failure, e => 1)));
            Fails<Promise>(Of(() => P.Then(x => throw Failure, e => throw e)));
            Fails<Promise>(Of(() => Failed.Then(x => Ignore(1), e => throw Failure)));
            Fails<Promise>(Of(() => P.Then(x => throw Failure, e => Ignore(e))));
            Waits<Promise<string>>(Of(() => P.Then(x => Typed(), e => throw e)), "s");
            Waits<Promise<string>>(Of(() => P.Then(x => Foreign(), e => throw e)), "s");
            Waits<Promise<string>>(Of(() => P.Then(x => TypedTask(), e => throw e)), "s");
            Waits<Promise<string>>(Of(() => P.Then(x => TypedValueTask(), e => throw e)), "s");
#if CSHARP9
            Waits<Promise<Promise>>(Of(() => P.Then(x => Plain(), e => throw e)));
#else
            Waits<Promise>(Of(() => P.Then(x => Plain(), e => throw e)));
#endif
#if CSHARP9
            Waits<Promise<Promise>>(Of(() => P.Then(x => PlainTask().ToPromise(), e => throw e)));
#else
            Waits<Promise>(Of(() => P.Then(x => PlainTask(), e => throw e)));
#endif
            Waits<Promise>(Of(() => P.Then(x => PlainValueTask(), e => throw e)));
            Waits<Promise<string>>(Of(() => P.Then(async x => { await Plain(); return "s"; }, e => throw e)), "s");
#if CSHARP9
            Waits<Promise>(Of(() => Failed.Then(x => Promise.Reject(Failure), async e => { await Plain(); })));
#else
            Waits<Promise>(Of(() => Failed.Then(x => throw Failure, async e => { await Plain(); })));
#endif
            Gives<Promise<int>>(Of(() => P.Then(x => 2, null)), 2);
            Gives<Promise<int>>(Of(() => Failed.Then(null, e => 2)), 2);
            Gives<Promise>(Of(() => P.Then(null, e => Ignore(e))));
            Gives<Promise>(Of(() => P.Then(x => Ignore(1), null)));
            Waits<Promise<string>>(Of(() => P.Then(x => Typed(), null)), "s");
            Waits<Promise<string>>(Of(() => Failed.Then(null, e => Typed())), "s");
#if CSHARP9
            Waits<Promise>(Of(() => Failed.Catch(async e => { await Plain(); })));
#else
            Waits<Promise>(Of(() => Failed.Then(null, async e => { await Plain(); })));
#endif
        }

        [Fact]
        public void Then_OneHandlerNullOrThrowOnlyWithNoValue_HasTheTypeOfTheOther()
        {
            Fails<Promise<int>>(Of(() => FailedV.Then(() => 1, e => throw Failure)));
            Fails<Promise<int>>(Of(() => V.Then(() => throw Failure, e => 1)));
            Fails<Promise>(Of(() => V.Then(() => throw Failure, e => throw e)));
            Fails<Promise>(Of(() => FailedV.Then(() => Ignore(1), e => throw Failure)));
            Fails<Promise>(Of(() => V.Then(() => throw Failure, e => Ignore(e))));
            Waits<Promise<string>>(Of(() => V.Then(() => Typed(), e => throw e)), "s");
            Waits<Promise<string>>(Of(() => V.Then(() => Foreign(), e => throw e)), "s");
            Waits<Promise<string>>(Of(() => V.Then(() => TypedTask(), e => throw e)), "s");
            Waits<Promise<string>>(Of(() => V.Then(() => TypedValueTask(), e => throw e)), "s");
#if CSHARP9
            Waits<Promise<Promise>>(Of(() => V.Then(() => Plain(), e => throw e)));
#else
            Waits<Promise>(Of(() => V.Then(() => Plain(), e => throw e)));
#endif
#if CSHARP9
            Waits<Promise<Promise>>(Of(() => V.Then(() => PlainTask().ToPromise(), e => throw e)));
#else
            Waits<Promise>(Of(() => V.Then(() => PlainTask(), e => throw e)));
#endif
            Waits<Promise>(Of(() => V.Then(() => PlainValueTask(), e => throw e)));
            Waits<Promise<string>>(Of(() => V.Then(async () => { await Plain(); return "s"; }, e => throw e)), "s");
#if CSHARP9
            Waits<Promise>(Of(() => FailedV.Then(() => Promise.Reject(Failure), async e => { await Plain(); })));
#else
            Waits<Promise>(Of(() => FailedV.Then(() => throw Failure, async e => { await Plain(); })));
#endif
            Gives<Promise<int>>(Of(() => V.Then(() => 2, null)), 2);
            Gives<Promise<int>>(Of(() => FailedV.Then(null, e => 2)), 2);
            Gives<Promise>(Of(() => V.Then(null, e => Ignore(e))));
            Gives<Promise>(Of(() => V.Then(() => Ignore(1), null)));
            Waits<Promise<string>>(Of(() => V.Then(() => Typed(), null)), "s");
            Waits<Promise<string>>(Of(() => FailedV.Then(null, e => Typed())), "s");
#if CSHARP9
            Waits<Promise>(Of(() => FailedV.Catch(async e => { await Plain(); })));
#else
            Waits<Promise>(Of(() => FailedV.Then(null, async e => { await Plain(); })));
#endif
        }

        [Fact]
        public void Then_WithState_PassesItAndWaits()
        {
            Gives<Promise<int>>(Of(() => P.Then(10, static (n, x) => n + x)), 11);
            Gives<Promise>(Of(() => P.Then(10, static (n, x) => Ignore(n))));
            Waits<Promise<string>>(Of(() => P.Then(10, (n, x) => Typed())), "s");
            Waits<Promise<string>>(Of(() => P.Then(10, (n, x) => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => P.Then(10, (n, x) => TypedValueTask())), "s");
            Waits<Promise<string>>(Of(() => P.Then(10, (n, x) => Foreign())), "s");
            Gives<Promise<object>>(Of(() => P.Then(10, (n, x) => (object)n)), 10);
            Waits<Promise>(Of(() => P.Then(10, (n, x) => PlainValueTask())));
            Waits<Promise>(Of(() => P.Then<int, int>(10, (n, x) => Foreign())));
            Waits<Promise>(Of(() => P.Then(10, (n, x) => Plain())));
            Waits<Promise>(Of(() => P.Then(10, (n, x) => PlainTask())));
            Waits<Promise<string>>(Of(() => P.Then(10, async (n, x) => { await Plain(); return "s"; })), "s");
            Waits<Promise>(Of(() => P.Then(10, async (n, x) => { await Plain(); })));
            Waits<Promise>(Of(() => P.Then<int, int>(10, (n, x) => PlainValueTask())));
            Fails<Promise>(Of(() => P.Then(10, (n, x) => throw Failure)));
            Fails<Promise<int>>(Of(() => Promise.Reject<int>(Failure).Then(10, (n, x) => n)));
            Fails<Promise>(Of(() => Promise.Reject<int>(Failure).Then(10, (n, x) => Ignore(n))));
        }
    }
}
