// This folder is also compiled as C# 9, so it keeps to that version's syntax.
using Promises.Tests.StaticTypes;

namespace Promises.Tests.Combinators
{
    /// <summary>What the list and params forms of the combinators with a callback are tested with.</summary>
    public abstract class CallbackTypeTest : StaticTypeTest
    {
        protected static readonly int[] One = { 1 };
        protected static readonly string[] S = { "s" };

        protected Promise<bool> Passes() => Typed().Then(_ => true);
    }
}
