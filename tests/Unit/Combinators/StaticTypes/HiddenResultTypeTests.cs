// This folder is also compiled as C# 9, so it keeps to that version's syntax.
using Promises.Combinators;
using Xunit;

namespace Promises.Tests.Combinators
{
    /// <summary>Callbacks whose static type hides what they return.</summary>
    public class HiddenResultTypeTests : CallbackTypeTest
    {
        [Fact]
        public void OnlyTheItemsTypeIsNamed_ATaskTypedAsObjectIsWaitedFor()
        {
            Waits<Promise>(Of(() => Oath.Map<int>(new[] { P }, x => Hidden())));
            Waits<Promise>(Of(() => Oath.MapLimit<int>(One, 1, (x, token) => Hidden())));
            Waits<Promise<object[]>>(Of(() => Oath.Map<int>(x => Hidden(), P)), S);
        }

        [Fact]
        public void NoTypeIsNamed_AnObjectIsStillAResult()
        {
            Waits<Promise<object[]>>(Of(() => Oath.Map(new[] { P }, x => Hidden())), S);
            Waits<Promise<object[]>>(Of(() => Oath.Map(x => Hidden(), P)), S);
            Waits<Promise<object[]>>(Of(() => Oath.MapLimit(One, 1, (x, token) => Hidden())), S);
            Waits<Promise<object[]>>(Of(() => Oath.MapLimit(One, 1, (x, token) => Hidden(), default, null)), S);
        }

        protected object Hidden() => TypedTask();
    }
}
