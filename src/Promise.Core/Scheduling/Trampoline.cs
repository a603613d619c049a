namespace Promises;

/// <summary>Runs the library's own steps at once or, when they are nested too deep, as soon as the stack has unwound a little.</summary>
internal struct Trampoline
{
    private const int DeepestCall = 32;

    private int _depth;
    private JobRing _deferred;

    public void Run(IJob step, object? state, Frame frame)
    {
        if (_depth > DeepestCall)
        {
            _deferred.Add(step, state);
            return;
        }

        var isDeepest = _depth++ == DeepestCall;
        try
        {
            step.Run(state, frame);
            if (isDeepest)
            {
                Flush(frame);
            }
        }
        finally
        {
            _depth--;
        }
    }

    /// <summary>Runs the deferred steps now, as code must before it blocks.</summary>
    public void Flush(Frame frame)
    {
        while (_deferred.Count > 0)
        {
            _deferred.TakeInPlace().Run(frame);
        }

        _deferred.Trim();
    }
}
