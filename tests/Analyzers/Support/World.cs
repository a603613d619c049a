namespace Promises.Analyzers.Tests;

/// <summary>What every snippet may use.</summary>
internal static class World
{
    public const string Usings = """
        using System; using System.Collections; using System.Collections.Generic; using System.Linq; using System.Linq.Expressions;
        using System.Runtime.CompilerServices; using System.Threading; using System.Threading.Tasks;
        using Microsoft.AspNetCore.Builder; using Microsoft.AspNetCore.Components; using Microsoft.AspNetCore.Http; using Microsoft.AspNetCore.Routing;
        using Promises; using Promises.Combinators;

        """;

    public const string Source = Usings + """
        [assembly: InternalsVisibleTo("Snippets")]

        class World
        {
            public Promise<int> p, q;
            public Promise plain;
            public Promise<int>[] list;
            public PromiseLoop loop;
            public Exception error;
            public TimeSpan time;
            public bool flag;
            public World other;
            public IEndpointRouteBuilder app;
            public Promise Save() => null;
            public Promise<int> Load() => null;
            public Task SaveAsync() => null;
            public Task<int> LoadAsync() => null;
            public CancellablePromise<int> Fetch() => null;
            public Signal NextSignal() => null;
            public Deferred<int> deferred;
            public int[] ids;
            public Promise Store(int id) => null;
            public Promise<int> Find(int id) => null;
            public IEnumerator Fade() => null;
            public UnityEngine.Coroutine StartCoroutine(IEnumerator routine) => null;
            public void Log(object value) { }
            public void Later(Action action) { }
            public void Throws(Action action) { }
        }

        // As Godot's SignalAwaiter and Unity's Awaitable are.
        class Signal { public TaskAwaiter<int> GetAwaiter() => default; }

        // As Unity's AsyncOperation is.
        class Operation { }
        class Request : Operation { }
        static class Awaiters
        {
            public static TaskAwaiter GetAwaiter(this Operation operation) => default;
            public static TaskAwaiter GetAwaiter(this TimeSpan time) => default;
        }

        class AwaitableThenable : IThenable<int>
        {
            public TaskAwaiter<int> GetAwaiter() => default;
            public void Then(Action<int> onFulfilled, Action<Exception> onRejected) { }
        }

        class YieldablePromise : Promise, IEnumerator
        {
            public YieldablePromise() : base(out _) { }
            public object Current => null;
            public bool MoveNext() => State == PromiseState.Pending;
            public void Reset() { }
        }

        namespace UnityEngine
        {
            class YieldInstruction { }
            class Coroutine : YieldInstruction { }
            class WaitForSeconds : YieldInstruction { public WaitForSeconds(float seconds) { } }
        }

        // As in the Unity package.
        namespace Promises.Unity
        {
            static class UnityWaits
            {
                public static IEnumerator AsCoroutine(this Promise promise) => null;
                public static Promise ToPromise(this IEnumerator routine) => null;
            }
        }

        namespace NSubstitute
        {
            static class Checks
            {
                public static T Received<T>(this T substitute) => substitute;
                public static void When<T>(this T substitute, Action<T> call) { }
                public static void When<T>(this T substitute, Func<T, Task> call) { }
                public static void InOrder(Action calls) { }
            }
        }

        namespace Elsewhere
        {
            class Promise { public Promise Then(Action action) => this; public void Get() { } public IDisposable Enter() => null; }
            struct Deferred { }
        }
        """;
}
