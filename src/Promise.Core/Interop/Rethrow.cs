using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Promises;

/// <summary>Throws the reason of a rejection with the stack trace that it came with.</summary>
[StackTraceHidden, DebuggerNonUserCode]
internal static class Rethrow
{
    // Each throw adds stack frames to the exception, and each new rejection copies them. For one exception that is shared
    // by many rejections, or passes up very deep async calls, that is quadratic, so at some point it starts over.
    private const int ThrowsBeforeStartingOver = 64;

    private static readonly ConditionalWeakTable<Exception, History> s_histories = new();

    public static void Throw(ExceptionDispatchInfo failure) => Choose(failure, out _).Throw();

    /// <summary>The reason, for a task to take. A task copies the trace that the reason has now, which each earlier reader has made longer.</summary>
    public static Exception Rewound(ExceptionDispatchInfo failure)
    {
        var chosen = Choose(failure, out var isFirst);
        if (!isFirst)
        {
            try
            {
                chosen.Throw();
            }
            catch (Exception)
            {
                // Throwing is the only way to put a trace back.
            }
        }

        return failure.SourceException;
    }

    private static ExceptionDispatchInfo Choose(ExceptionDispatchInfo failure, out bool isFirst)
    {
        var history = s_histories.GetValue(failure.SourceException, _ => new(failure));
        var throws = Interlocked.Increment(ref history.Throws);
        isFirst = throws == 1;
        return throws % ThrowsBeforeStartingOver == 0 ? history.First : failure;
    }

    private sealed class History(ExceptionDispatchInfo first)
    {
        public readonly ExceptionDispatchInfo First = first;
        public int Throws;
    }
}
