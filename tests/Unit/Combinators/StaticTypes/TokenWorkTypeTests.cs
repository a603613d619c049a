// This folder is also compiled as C# 9, so it keeps to that version's syntax.
using System;
using System.Collections.Generic;
using System.IO;
using System.Threading;
using System.Threading.Tasks;
using Promises.Combinators;
using Xunit;

namespace Promises.Tests.Combinators
{
    /// <summary>Scopes, streams, and the forms of Retry and Timeout that take a token, with every kind of work.</summary>
    public class TokenWorkTypeTests : CallbackTypeTest
    {
        private static readonly TimeSpan Long = TimeSpan.FromHours(1);
        private static readonly CancellationToken Token = new(false);

        [Fact]
        public void Retry_WithTheTokenThird()
        {
            Waits<Promise<string>>(Of(() => Oath.Retry(n => Typed(), 1, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(n => Derived(), 1, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(n => Foreign(), 1, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(n => TypedTask(), 1, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(n => TypedValueTask(), 1, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(async n => await Typed(), 1, Token)), "s");
            Waits<Promise>(Of(() => Oath.Retry(n => Plain(), 1, Token)));
            Waits<Promise>(Of(() => Oath.Retry(n => PlainTask(), 1, Token)));
            Waits<Promise>(Of(() => Oath.Retry(n => PlainValueTask(), 1, Token)));
            Waits<Promise>(Of(() => Oath.Retry(async n => await Plain(), 1, Token)));
        }

        [Fact]
        public void Retry_OfWorkThatTakesTheToken()
        {
            Waits<Promise<string>>(Of(() => Oath.Retry((n, token) => Typed(), 1)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry((n, token) => Derived(), 1)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry((n, token) => Foreign(), 1)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry((n, token) => TypedTask(), 1)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry((n, token) => TypedValueTask(), 1)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(async (n, token) => await Typed(), 1)), "s");
            Waits<Promise>(Of(() => Oath.Retry((n, token) => Plain(), 1)));
            Waits<Promise>(Of(() => Oath.Retry((n, token) => PlainTask(), 1)));
            Waits<Promise>(Of(() => Oath.Retry((n, token) => PlainValueTask(), 1)));
            Waits<Promise>(Of(() => Oath.Retry(async (n, token) => await Plain(), 1)));
        }

        [Fact]
        public void Retry_OfWorkThatTakesTheToken_WithTheTokenThird()
        {
            Waits<Promise<string>>(Of(() => Oath.Retry((n, token) => Typed(), 1, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry((n, token) => Derived(), 1, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry((n, token) => Foreign(), 1, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry((n, token) => TypedTask(), 1, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry((n, token) => TypedValueTask(), 1, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(async (n, token) => await Typed(), 1, Token)), "s");
            Waits<Promise>(Of(() => Oath.Retry((n, token) => Plain(), 1, Token)));
            Waits<Promise>(Of(() => Oath.Retry((n, token) => PlainTask(), 1, Token)));
            Waits<Promise>(Of(() => Oath.Retry((n, token) => PlainValueTask(), 1, Token)));
            Waits<Promise>(Of(() => Oath.Retry(async (n, token) => await Plain(), 1, Token)));
        }

        [Fact]
        public void Timeout_WithTheTokenThird()
        {
            Waits<Promise<string>>(Of(() => Oath.Timeout(token => Typed(), Long, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(token => Derived(), Long, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(token => Foreign(), Long, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(token => TypedTask(), Long, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(token => TypedValueTask(), Long, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(async token => await Typed(), Long, Token)), "s");
            Waits<Promise>(Of(() => Oath.Timeout(token => Plain(), Long, Token)));
            Waits<Promise>(Of(() => Oath.Timeout(token => PlainTask(), Long, Token)));
            Waits<Promise>(Of(() => Oath.Timeout(token => PlainValueTask(), Long, Token)));
            Waits<Promise>(Of(() => Oath.Timeout(async token => await Plain(), Long, Token)));
            Waits<Promise<string>>(Of(() => Oath.Timeout(Typed(), Long, Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(Foreign(), Long, timeProvider: null, token: Token)), "s");
            Waits<Promise>(Of(() => Oath.Timeout(Plain(), Long, token: Token)));
        }

        [Fact]
        public void ADefaultANewANamedTokenOrAnOverloadedMethod_IsNotAmbiguous()
        {
            Waits<Promise<string>>(Of(() => Oath.Timeout(Typed(), Long, default)), "s");
            Waits<Promise>(Of(() => Oath.Timeout(Plain(), Long, default)));
            Waits<Promise<string>>(Of(() => Oath.Timeout(async token => await Typed(), Long, default)), "s");
            Waits<Promise<string>>(Of(() => Oath.Timeout(token => TypedTask(), Long, token: Token)), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(async n => await Typed(), 1, default)), "s");
            Waits<Promise>(Of(() => Oath.Retry(n => PlainTask(), 1, token: Token)));
            Gives<Promise<int>>(Of(() => Oath.Retry(n => n, 1, token: Token)), 1);
            Gives<Promise>(Of(() => Oath.Retry(n => Ignore(n), 1, default)));
            Waits<Promise<string>>(Of(() => Oath.Retry(async n => await Typed(), 1, new() { Factor = 1 })), "s");
            Waits<Promise<string>>(Of(() => Oath.Retry(n => TypedTask(), 1, new() { Factor = 1 })), "s");
            Waits<Promise>(Of(() => Oath.Retry(n => PlainTask(), 1, new() { Factor = 1 })));
            Waits<Promise<string>>(Of(() => Oath.Retry(async (n, token) => await Typed(), 1, new() { Factor = 1 })), "s");
            Waits<Promise>(Of(() => Oath.Retry((n, token) => PlainTask(), 1, new() { Factor = 1 })));
            Gives<Promise<string>>(Of(() => Oath.Retry(Fetch, 1)), "no token");
            Gives<Promise<string>>(Of(() => Oath.Retry(Fetch, 1, token: Token)), "no token");
            Gives<Promise<int>>(Of(() => Oath.Retry(delegate { return P; }, 1)), 1);
            Assert.Throws<ArgumentNullException>(() => Oath.Retry(null, 1));
        }

        [Fact]
        public void AMethodGroupWhoseFormWithATokenGivesAPromise_BindsToTheFormWithNone()
        {
            Gives<Promise<string>>(Of(() => Oath.Retry(ByTask, 2)), "no token");
            Gives<Promise<string>>(Of(() => Oath.Retry(ByTask, 2, new RetryOptions())), "no token");
            Gives<Promise<string>>(Of(() => Oath.Retry(ByTask, 2, token: Token)), "no token");
            Gives<Promise<string>>(Of(() => Oath.Retry(ByValueTask, 2)), "no token");
            Gives<Promise<string>>(Of(() => Oath.Retry(ByValue, 2)), "no token");
            Gives<Promise>(Of(() => Oath.Retry(ByPlainTask, 2)));
        }

        [Fact]
        public void Run_AnyBody()
        {
            Waits<Promise<string>>(Of(() => PromiseScope.Run(scope => Typed())), "s");
            Waits<Promise<string>>(Of(() => PromiseScope.Run(scope => Derived())), "s");
            Waits<Promise<string>>(Of(() => PromiseScope.Run(scope => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => PromiseScope.Run(async scope => await Typed())), "s");
            Waits<Promise>(Of(() => PromiseScope.Run(scope => Plain())));
            Waits<Promise>(Of(() => PromiseScope.Run(scope => PlainTask())));
            Waits<Promise>(Of(() => PromiseScope.Run(async scope => await Plain())));
        }

        [Fact]
        public void Start_AnyWork()
        {
            Waits<Promise<string>>(Of(() => Scope().Start(token => Typed())), "s");
            Waits<Promise<string>>(Of(() => Scope().Start(token => Derived())), "s");
            Waits<Promise<string>>(Of(() => Scope().Start(token => Foreign())), "s");
            Waits<Promise<string>>(Of(() => Scope().Start(token => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => Scope().Start(token => TypedValueTask())), "s");
            Waits<Promise<string>>(Of(() => Scope().Start(async token => await Typed())), "s");
            Waits<Promise>(Of(() => Scope().Start(token => Plain())));
            Waits<Promise>(Of(() => Scope().Start(token => PlainTask())));
            Waits<Promise>(Of(() => Scope().Start(token => PlainValueTask())));
            Waits<Promise>(Of(() => Scope().Start(async token => await Plain())));
        }

        [Fact]
        public void MapStream_AnySequenceAndWork()
        {
            Waits<Promise<string>>(Of(() => First(Oath.MapStream(One, 2, (x, token) => Typed()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStream(One, 2, (x, token) => Derived()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStream(One, 2, (x, token) => Foreign()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStream(One, 2, (x, token) => TypedTask()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStream(One, 2, (x, token) => TypedValueTask()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStream(One, 2, async (x, token) => await Typed()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStream(Later(), 2, (x, token) => Typed()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStream(Later(), 2, (x, token) => Derived()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStream(Later(), 2, (x, token) => Foreign()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStream(Later(), 2, (x, token) => TypedTask()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStream(Later(), 2, (x, token) => TypedValueTask()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStream(Later(), 2, async (x, token) => await Typed()))), "s");
        }

        [Fact]
        public void MapStreamUnordered_AnySequenceAndWork()
        {
            Waits<Promise<string>>(Of(() => First(Oath.MapStreamUnordered(One, 2, (x, token) => Typed()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStreamUnordered(One, 2, (x, token) => Derived()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStreamUnordered(One, 2, (x, token) => Foreign()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStreamUnordered(One, 2, (x, token) => TypedTask()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStreamUnordered(One, 2, (x, token) => TypedValueTask()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStreamUnordered(One, 2, async (x, token) => await Typed()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStreamUnordered(Later(), 2, (x, token) => Typed()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStreamUnordered(Later(), 2, (x, token) => Derived()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStreamUnordered(Later(), 2, (x, token) => Foreign()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStreamUnordered(Later(), 2, (x, token) => TypedTask()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStreamUnordered(Later(), 2, (x, token) => TypedValueTask()))), "s");
            Waits<Promise<string>>(Of(() => First(Oath.MapStreamUnordered(Later(), 2, async (x, token) => await Typed()))), "s");
        }

        [Fact]
        public void Use_EitherKindOfResource_KeepsItsType()
        {
            var scope = Scope();
            using var source = new CancellationTokenSource();
            using var stream = new MemoryStream();
            var reader = Later().GetAsyncEnumerator();

            Assert.Equal((source, stream, reader), (scope.Use(source), scope.Use(stream), scope.Use(reader)));
        }

        private static Task<string> Fetch(int attempt) => Task.FromResult("no token");

        private static Task<string> Fetch(int attempt, CancellationToken token) => Task.FromResult("token");

        private static Task<string> ByTask(int attempt) => Task.FromResult("no token");

        private static Promise<string> ByTask(int attempt, CancellationToken token) => Promise.Resolve("token");

        private static ValueTask<string> ByValueTask(int attempt) => new("no token");

        private static Promise<string> ByValueTask(int attempt, CancellationToken token) => Promise.Resolve("token");

        private static string ByValue(int attempt) => "no token";

        private static Promise<string> ByValue(int attempt, CancellationToken token) => Promise.Resolve("token");

        private static Task ByPlainTask(int attempt) => Task.CompletedTask;

        private static Promise ByPlainTask(int attempt, CancellationToken token) => Promise.Reject(new IOException());

        private static PromiseScope Scope()
        {
            PromiseScope open = null;
            PromiseScope.Run(scope =>
            {
                open = scope;
                return Promise.WithResolvers().Promise;
            });
            return open;
        }

        private static async IAsyncEnumerable<int> Later()
        {
            yield return await P;
        }

        private static async Promise<T> First<T>(IAsyncEnumerable<T> stream)
        {
            await using var reader = stream.GetAsyncEnumerator();
            await reader.MoveNextAsync();
            return reader.Current;
        }
    }
}
