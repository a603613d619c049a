using System.Diagnostics;

namespace Promises;

/// <summary>
/// Runs the library's own steps, such as one promise settling the next, without overflowing the stack. A step runs at once unless
/// it is nested too deep. Then it is put off until the deepest running step has returned.
/// </summary>
[StackTraceHidden, DebuggerNonUserCode]
internal struct Trampoline
{
    private const int DeepestStep = 32;

    /// <summary>How many steps are running inside one another. A drain starts again from zero.</summary>
    public int Depth;

    private JobRing _putOff;

    public void Run(IJob step, object? state, ThreadData thread)
    {
        if (Depth > DeepestStep)
        {
            _putOff.Add(step, state);
            return;
        }

        var isDeepest = Depth == DeepestStep;
        Depth++;
        try
        {
            step.Run(state, thread);
            if (isDeepest)
            {
                Flush(thread);
            }
        }
        finally
        {
            Depth--;
        }
    }

    /// <summary>Runs the steps that were put off. Code must do so before it blocks, as it may be waiting for one of them.</summary>
    public void Flush(ThreadData thread)
    {
        while (_putOff.Count > 0)
        {
            var step = _putOff.Take();
            Casts.As<IJob>(step.Target).Run(step.State, thread);
        }

        _putOff.Trim();
    }
}
