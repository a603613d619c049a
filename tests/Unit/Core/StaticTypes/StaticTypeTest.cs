// This folder is also compiled as C# 9, so it keeps to that version's syntax.
using System;
using System.IO;
using System.Threading.Tasks;
using Shouldly;

namespace Promises.Tests.StaticTypes
{
    /// <summary>
    /// Runs a call twice around pending work, which is offered in every awaitable form: once the work gives "s", and
    /// once it fails. So each row checks its static type, that it waits, and that it sees the failure.
    /// </summary>
    public abstract class StaticTypeTest
    {
        private Deferred<string> _work;

        protected Exception Failure { get; } = new IOException("failure");

        protected static Promise<int> P => Promise.Resolve(1);

        protected static Promise<int> Failed => Promise.Reject<int>(new IOException("earlier"));

        protected static Promise V => Promise.Resolve();

        protected static Promise FailedV => Promise.Reject(new IOException("earlier"));

        protected Promise<string> Typed() => _work.Promise;

        protected Promise Plain() => _work.Promise.Then(_ => { });

        protected Subclass Derived() => new Subclass(_work.Promise);

        protected IThenable<string> Foreign() => new Wrapper(_work.Promise);

        protected async Task<string> TypedTask() => await _work.Promise;

        protected async Task PlainTask() => await _work.Promise;

        protected async ValueTask<string> TypedValueTask() => await _work.Promise;

        protected async ValueTask PlainValueTask() => await _work.Promise;

        protected static void Ignore(object _)
        {
        }

        protected static Row<T> Of<T>(Func<T> call) where T : Promise => new Row<T>(call);

        protected void Waits<TExpected>(IRow row, object value = null)
        {
            row.Type.ShouldBe(typeof(TExpected));
            foreach (var fails in new[] { false, true })
            {
                using var loop = new PromiseLoop();
                using var scope = loop.Enter();
                _work = Promise.WithResolvers<string>();
                var promise = row.Call();
                var outcome = Promise.AllSettled(Promise.Cast(promise));
                loop.RunUntilIdle();
                promise.State.ShouldBe(PromiseState.Pending);
                _ = fails ? _work.Reject(Failure) : _work.Resolve("s");
                var settled = outcome.Get(TimeSpan.FromSeconds(60))[0];
                if (fails)
                {
                    settled.Reason.ShouldBeSameAs(Failure);
                }
                else
                {
                    settled.Value.ShouldBe(value);
                }
            }
        }

        protected static void Gives<TExpected>(IRow row, object value = null)
        {
            row.Type.ShouldBe(typeof(TExpected));
            PromiseLoop.Run(() => Promise.Cast(row.Call())).ShouldBe(value);
        }

        protected void Fails<TExpected>(IRow row)
        {
            row.Type.ShouldBe(typeof(TExpected));
            Should.Throw<IOException>(() => PromiseLoop.Run(row.Call)).ShouldBeSameAs(Failure);
        }

        /// <summary>For a call that ends in Done: the failure of the work must come out of the loop.</summary>
        protected void ThrowsAtHost(Action call)
        {
            using var loop = new PromiseLoop();
            using var scope = loop.Enter();
            _work = Promise.WithResolvers<string>();
            call();
            loop.RunUntilIdle();
            _work.Reject(Failure);
            Should.Throw<IOException>(() => Promise.WithResolvers().Promise.Get(TimeSpan.FromSeconds(60))).ShouldBeSameAs(Failure);
        }

        protected interface IRow
        {
            Type Type { get; }

            Promise Call();
        }

        protected sealed class Row<T> : IRow where T : Promise
        {
            private readonly Func<T> _call;

            public Row(Func<T> call) => _call = call;

            public Type Type => typeof(T);

            public Promise Call() => _call();
        }

        protected sealed class Subclass : Promise<string>
        {
            public Subclass(Promise<string> inner)
                : base(out Deferred<string> deferred) => deferred.Resolve(inner);
        }

        private sealed class Wrapper : IThenable<string>
        {
            private readonly IThenable<string> _inner;

            public Wrapper(IThenable<string> inner) => _inner = inner;

            public void Then(Action<string> onFulfilled, Action<Exception> onRejected) => _inner.Then(onFulfilled, onRejected);
        }
    }
}
