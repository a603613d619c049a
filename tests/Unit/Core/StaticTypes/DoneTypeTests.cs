using System;
using System.Threading.Tasks;
using Shouldly;
using Xunit;

namespace Promises.Tests.StaticTypes
{
    /// <summary>Done with two handlers and one type argument, which can fit only one of them.</summary>
    public sealed class DoneTypeTests : StaticTypeTest
    {
        [Fact]
        public void Done_OtherHandlerReturnsWork_ThrowsItsFailureAtTheHost()
        {
            ThrowsAtHost(() => Failed.Done<int>(x => 1, e => PlainTask()));
            ThrowsAtHost(() => P.Done<int>(x => Plain(), e => 1));
            ThrowsAtHost(() => P.Done<int>(x => PlainValueTask(), null));
            ThrowsAtHost(() => FailedV.Done<int>(() => 1, e => Foreign()));
            ThrowsAtHost(() => V.Done<int>(() => TypedTask(), e => 1));
            ThrowsAtHost(() => Failed.Done<Task>(x => Task.CompletedTask, e => TypedTask()));
        }

        [Fact]
        public void Done_BothHandlersFitTheTypeArgument_IsNotAmbiguous()
        {
            var calls = 0;
            PromiseLoop.Run(() =>
            {
                Failed.Done<int>(x => 1, e => calls++);
                Failed.Done<long>(x => 1, e => calls++);
                Failed.Done<object>(x => 1, e => calls++);
                FailedV.Done<int>(() => 1, e => calls++);
                FailedV.Done<object>(() => 1, e => calls++);
                P.Done<int>(x => calls++, e => throw new InvalidOperationException());
                P.Done<int>(x => calls++, null);
                return V;
            });
            calls.ShouldBe(7);
        }
    }
}
