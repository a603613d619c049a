namespace Promises.Combinators;

/// <summary>One call of <see cref="FrameClock.Until"/>.</summary>
internal sealed class FrameCondition : FlowingCall
{
    private readonly Deferred _result = Promise.WithResolvers();
    private readonly FrameWaits _waits;
    private readonly Func<bool> _condition;
    private readonly CancellationToken _token;
    private readonly Action _check;
    private bool _holds;

    private FrameCondition(FrameWaits waits, Func<bool> condition, CancellationToken token) =>
        (_waits, _condition, _token, _check) = (waits, condition, token, Check);

    public static Promise Start(FrameWaits waits, Func<bool> condition, CancellationToken token)
    {
        var wait = new FrameCondition(waits, condition, token);
        wait.Check();
        return wait._result.Promise;
    }

    protected override void Call() => _holds = _condition();

    private void Check()
    {
        if (_token.IsCancellationRequested)
        {
            _result.Reject(new OperationCanceledException(_token));
            return;
        }

        try
        {
            Invoke();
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
}
