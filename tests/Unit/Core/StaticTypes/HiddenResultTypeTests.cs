using System.Runtime.CompilerServices;
using System.Threading.Tasks;
using Shouldly;
using Xunit;

namespace Promises.Tests.StaticTypes
{
    /// <summary>The rows of "What a handler may return" in which the compiler cannot see the type of the result.</summary>
    public sealed class HiddenResultTypeTests : StaticTypeTest
    {
        [Fact]
        public void Then_TaskTypedAsObject_GivesItsResult() => Waits<Promise<object>>(Of(() => P.Then(x => (object)TypedTask())), "s");

        [Fact]
        public void Then_ConfiguredTask_GivesTheFinishedAwaitable() => Waits<Promise<string>>(
            Of(() => P.Then(x => TypedTask().ConfigureAwait(false))
                .ShouldBeAssignableTo<Promise<ConfiguredTaskAwaitable<string>>>()
                .Then(finished => finished.GetAwaiter().IsCompleted ? finished.GetAwaiter().GetResult() : "pending")),
            "s");

        [Fact]
        public void Then_AsyncHandlerThatReturnsATask_GivesTheFinishedTask() => Waits<Promise<string>>(
            Of(() => P.Then(async x => { await V; return TypedTask(); })
                .ShouldBeAssignableTo<Promise<Task<string>>>()
                .Then(finished => finished.IsCompleted ? finished.Result : "pending")),
            "s");
    }
}
