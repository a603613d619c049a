// This folder is also compiled as C# 9, so it keeps to that version's syntax.
using System;
using System.Threading;
using System.Threading.Tasks;
using Promises.Combinators;
using Promises.Tests.StaticTypes;
using Shouldly;
using Xunit;

namespace Promises.Tests.Combinators
{
    /// <summary>The constructors of cancellable promises, with every kind of callback.</summary>
    public class CancellableTypeTests : StaticTypeTest
    {
        [Fact]
        public void Valued_AnyResolver_SeesItsFailure()
        {
            Gives<CancellablePromise<int>>(Of(() => new CancellablePromise<int>((resolve, reject, onCancel) => resolve(1))), 1);
            Fails<CancellablePromise<int>>(Of(() => new CancellablePromise<int>((resolve, reject, onCancel) => { reject(Failure); })));
            Fails<CancellablePromise<int>>(Of(() => new CancellablePromise<int>((resolve, reject, onCancel) => throw Failure)));
            Waits<CancellablePromise<int>>(
                Of(() => new CancellablePromise<int>(async (resolve, reject, onCancel) => { await Plain(); resolve(1); })), 1);
            Waits<CancellablePromise<int>>(
                Of(() => new CancellablePromise<int>((resolve, reject, onCancel) => { return Plain().Then(() => resolve(1)); })), 1);
            Waits<CancellablePromise<int>>(
                Of(() => new CancellablePromise<int>((resolve, reject, onCancel) => { return Plain().Then(() => resolve(1)).AsTask(); })), 1);
            Waits<CancellablePromise<int>>(
                Of(() => new CancellablePromise<int>(async (resolve, _, onCancel) => { onCancel(() => { }); await Plain(); resolve(1); })), 1);
            Waits<CancellablePromise<int>>(
                Of(() => new CancellablePromise<int>((resolve, _, onCancel) => { onCancel(() => { }); return Plain().Then(() => resolve(1)); })), 1);
            Waits<CancellablePromise<int>>(
                Of(() => new CancellablePromise<int>((resolve, _, onCancel) => { onCancel(() => { }); return Plain().Then(() => resolve(1)).AsTask(); })), 1);
            Waits<CancellablePromise<int>>(
                Of(() => new CancellablePromise<int>(async (resolve, _, onCancel) => { onCancel(() => PlainTask()); await Plain(); resolve(1); })), 1);
            Waits<CancellablePromise<int>>(
                Of(() => new CancellablePromise<int>((resolve, _, onCancel) => { onCancel(() => PlainTask()); return Plain().Then(() => resolve(1)); })), 1);
            Waits<CancellablePromise<int>>(
                Of(() => new CancellablePromise<int>((resolve, _, onCancel) => { onCancel(() => PlainTask()); return Plain().Then(() => resolve(1)).AsTask(); })), 1);
            Waits<CancellablePromise<int>>(
                Of(() => new CancellablePromise<int>(async (resolve, _, onCancel) => { onCancel(async () => await V); await Plain(); resolve(1); })), 1);
            Waits<CancellablePromise<int>>(
                Of(() => new CancellablePromise<int>((resolve, _, onCancel) => { onCancel(async () => await V); return Plain().Then(() => resolve(1)); })), 1);
            Waits<CancellablePromise<int>>(
                Of(() => new CancellablePromise<int>((resolve, _, onCancel) => { onCancel(async () => await V); return Plain().Then(() => resolve(1)).AsTask(); })), 1);
        }

        [Fact]
        public void Valued_AnyOnCancelCallback_SeesItsFailure()
        {
            CancelFails(new CancellablePromise<int>((resolve, reject, onCancel) => onCancel(Throw)));
            CancelFails(new CancellablePromise<int>((resolve, reject, onCancel) => onCancel(() => Throw())));
            CancelFails(new CancellablePromise<int>((resolve, reject, onCancel) => onCancel(() => throw Failure)));
            CancelFails(new CancellablePromise<int>((resolve, reject, onCancel) => onCancel(() => Promise.Reject(Failure))));
            CancelFails(new CancellablePromise<int>((resolve, reject, onCancel) => onCancel(() => Promise.Reject<int>(Failure))));
            CancelFails(new CancellablePromise<int>((resolve, reject, onCancel) => onCancel(() => Task.FromException(Failure))));
            CancelFails(new CancellablePromise<int>((resolve, reject, onCancel) => onCancel(() => ValueTask.FromException(Failure))));
            CancelFails(new CancellablePromise<int>((resolve, reject, onCancel) => onCancel(async () => await Promise.Reject(Failure))));
            CancelFails(new CancellablePromise<int>((resolve, reject, onCancel) => onCancel(async () => { await V; Throw(); })));
        }

        [Fact]
        public void Valueless_AnyResolver_SeesItsFailure()
        {
            Gives<CancellablePromise>(Of(() => new CancellablePromise((resolve, reject, onCancel) => resolve())));
            Fails<CancellablePromise>(Of(() => new CancellablePromise((resolve, reject, onCancel) => { reject(Failure); })));
            Fails<CancellablePromise>(Of(() => new CancellablePromise((resolve, reject, onCancel) => throw Failure)));
            Waits<CancellablePromise>(
                Of(() => new CancellablePromise(async (resolve, reject, onCancel) => { await Plain(); resolve(); })));
            Waits<CancellablePromise>(
                Of(() => new CancellablePromise((resolve, reject, onCancel) => { return Plain().Then(() => resolve()); })));
            Waits<CancellablePromise>(
                Of(() => new CancellablePromise((resolve, reject, onCancel) => { return Plain().Then(() => resolve()).AsTask(); })));
            Waits<CancellablePromise>(
                Of(() => new CancellablePromise(async (resolve, _, onCancel) => { onCancel(() => { }); await Plain(); resolve(); })));
            Waits<CancellablePromise>(
                Of(() => new CancellablePromise((resolve, _, onCancel) => { onCancel(() => { }); return Plain().Then(() => resolve()); })));
            Waits<CancellablePromise>(
                Of(() => new CancellablePromise((resolve, _, onCancel) => { onCancel(() => { }); return Plain().Then(() => resolve()).AsTask(); })));
            Waits<CancellablePromise>(
                Of(() => new CancellablePromise(async (resolve, _, onCancel) => { onCancel(() => PlainTask()); await Plain(); resolve(); })));
            Waits<CancellablePromise>(
                Of(() => new CancellablePromise((resolve, _, onCancel) => { onCancel(() => PlainTask()); return Plain().Then(() => resolve()); })));
            Waits<CancellablePromise>(
                Of(() => new CancellablePromise((resolve, _, onCancel) => { onCancel(() => PlainTask()); return Plain().Then(() => resolve()).AsTask(); })));
            Waits<CancellablePromise>(
                Of(() => new CancellablePromise(async (resolve, _, onCancel) => { onCancel(async () => await V); await Plain(); resolve(); })));
            Waits<CancellablePromise>(
                Of(() => new CancellablePromise((resolve, _, onCancel) => { onCancel(async () => await V); return Plain().Then(() => resolve()); })));
            Waits<CancellablePromise>(
                Of(() => new CancellablePromise((resolve, _, onCancel) => { onCancel(async () => await V); return Plain().Then(() => resolve()).AsTask(); })));
        }

        [Fact]
        public void Valueless_AnyOnCancelCallback_SeesItsFailure()
        {
            CancelFails(new CancellablePromise((resolve, reject, onCancel) => onCancel(Throw)));
            CancelFails(new CancellablePromise((resolve, reject, onCancel) => onCancel(() => Throw())));
            CancelFails(new CancellablePromise((resolve, reject, onCancel) => onCancel(() => throw Failure)));
            CancelFails(new CancellablePromise((resolve, reject, onCancel) => onCancel(() => Promise.Reject(Failure))));
            CancelFails(new CancellablePromise((resolve, reject, onCancel) => onCancel(() => Promise.Reject<int>(Failure))));
            CancelFails(new CancellablePromise((resolve, reject, onCancel) => onCancel(() => Task.FromException(Failure))));
            CancelFails(new CancellablePromise((resolve, reject, onCancel) => onCancel(() => ValueTask.FromException(Failure))));
            CancelFails(new CancellablePromise((resolve, reject, onCancel) => onCancel(async () => await Promise.Reject(Failure))));
            CancelFails(new CancellablePromise((resolve, reject, onCancel) => onCancel(async () => { await V; Throw(); })));
        }

        [Fact]
        public void Work_OfAnyKind()
        {
            Waits<CancellablePromise<string>>(Of(() => new CancellablePromise<string>(token => Typed())), "s");
            Waits<CancellablePromise<string>>(Of(() => new CancellablePromise<string>(token => Derived())), "s");
            Waits<CancellablePromise<string>>(Of(() => new CancellablePromise<string>(token => Foreign())), "s");
            Waits<CancellablePromise<string>>(Of(() => new CancellablePromise<string>(token => TypedTask())), "s");
            Waits<CancellablePromise<string>>(Of(() => new CancellablePromise<string>(token => TypedValueTask())), "s");
            Waits<CancellablePromise<string>>(Of(() => new CancellablePromise<string>(async token => await Typed())), "s");
            Waits<CancellablePromise<string>>(Of(() => new CancellablePromise<string>(work: async t => await Typed(), token: default)), "s");
            Fails<CancellablePromise<string>>(Of(() => new CancellablePromise<string>(token => throw Failure)));
            Waits<CancellablePromise>(Of(() => new CancellablePromise(token => Plain())));
            Waits<CancellablePromise>(Of(() => new CancellablePromise(token => Typed())));
            Waits<CancellablePromise>(Of(() => new CancellablePromise(token => Foreign())));
            Waits<CancellablePromise>(Of(() => new CancellablePromise(token => PlainTask())));
            Waits<CancellablePromise>(Of(() => new CancellablePromise(token => TypedTask())));
            Waits<CancellablePromise>(Of(() => new CancellablePromise(token => PlainValueTask())));
            Waits<CancellablePromise>(Of(() => new CancellablePromise(async token => await Plain())));
            Fails<CancellablePromise>(Of(() => new CancellablePromise(token => throw Failure)));
        }

        [Fact]
        public void OnCancel_OverloadedMethodGroupsAssignmentsAndStoredDelegates_Compile()
        {
            using var source = new CancellationTokenSource();
            var calls = 0;
            Action<Action> stored = null;
            Action<Action<int>, Action<Exception>, Action<Action>> typed = (resolve, reject, onCancel) => onCancel(() => calls++);
            new CancellablePromise<int>((resolve, reject, onCancel) => onCancel(source.Cancel)).Cancel();
            new CancellablePromise<int>((resolve, reject, onCancel) => onCancel(() => calls++)).Cancel();
            new CancellablePromise<int>((resolve, reject, onCancel) => { onCancel(() => calls += 1); onCancel(source.Cancel); }).Cancel();
            new CancellablePromise<int>((resolve, reject, onCancel) => stored = onCancel).Cancel();
            new CancellablePromise<int>(typed).Cancel();
            stored(() => calls++);

            (calls, source.IsCancellationRequested).ShouldBe((4, true));
        }

        private void Throw() => throw Failure;

        private void CancelFails(ICancellable promise) =>
            Should.Throw<AggregateException>(() => promise.Cancel()).InnerExceptions.ShouldHaveSingleItem().ShouldBeSameAs(Failure);
    }
}
