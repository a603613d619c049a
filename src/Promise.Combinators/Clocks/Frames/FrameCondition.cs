namespace Promises.Combinators;

/// <summary>One call of <see cref="FrameClock.Until"/>. It tries its condition, and while that is false it waits for another frame.</summary>
internal sealed class FrameCondition
{
    private readonly Deferred _result = Promise.WithResolvers();
    private readonly CapturedFlow _flow = CapturedFlow.Capture();
    private readonly FrameWaits _waits;
    private readonly Func<bool> _condition;
    private readonly CancellationToken _token;

    // Made once, so that waiting again allocates nothing.
    private readonly Action _check;
    private bool _holds;

    private FrameCondition(FrameWaits waits, Func<bool> condition, CancellationToken token)
    {
        _waits = waits;
        _condition = condition;
        _token = token;
        _check = Check;
    }

    public static Promise Start(FrameWaits waits, Func<bool> condition, CancellationToken token)
    {
        var wait = new FrameCondition(waits, condition, token);
        wait.Check();
        return wait._result.Promise;
    }

    private void Check()
    {
        if (_token.IsCancellationRequested)
        {
            _result.Reject(new OperationCanceledException(_token));
            return;
        }

        try
        {
            _flow.Run(static wait => ((FrameCondition)wait!).Evaluate(), this);
        }
        catch (Exception error)
        {
            _result.Reject(error);
            return;
        }

        if (_holds)
        {
            _result.Resolve();
        }
        else
        {
            _waits.Add(FrameWaits.Next, _check, scheduler: null, _token);
        }
    }

    private void Evaluate() => _holds = _condition();
}
