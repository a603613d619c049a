using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>Throws the reason of a rejection with the stack trace that it came with.</summary>
internal static class Rethrow
{
    // Each throw adds frames to the exception, and each new rejection copies them. For one exception that is shared
    // by many rejections, or passes up very deep async calls, that is quadratic, so at some point it starts over.
    private const int ThrowsThatAddFrames = 64;

    private static readonly ConditionalWeakTable<Exception, History> s_histories = new();

    public static void Throw(ExceptionDispatchInfo failure)
    {
        var history = s_histories.GetValue(failure.SourceException, _ => new(failure));
        (Interlocked.Increment(ref history.Throws) % ThrowsThatAddFrames == 0 ? history.First : failure).Throw();
    }

    private sealed class History(ExceptionDispatchInfo first)
    {
        public readonly ExceptionDispatchInfo First = first;
        public int Throws;
    }
}
