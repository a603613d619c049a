namespace Promises.Races;

/// <summary>One run of a scenario: the threads that race, and what must hold once they have all ended.</summary>
public sealed class Race
{
    private readonly List<Action> _threads = [];
    private readonly List<Action> _checks = [];
    private volatile string _fault;

    public IReadOnlyList<Action> Threads => _threads;

    /// <summary>Adds a thread. It starts with no scheduler and no synchronization context.</summary>
    public void Thread(Action body) => _threads.Add(body);

    public void Afterwards(Action check) => _checks.Add(check);

    /// <summary>Makes an assertion from inside a handler, where an exception would only reject a promise.</summary>
    public void Expect(bool condition, string complaint)
    {
        if (!condition)
        {
            _fault ??= complaint;
        }
    }

    /// <summary>Lets the pool finish its work, and fails if the condition has not come true by then.</summary>
    public void Eventually(Func<bool> condition, Func<string> complaint)
    {
        if (ControlledThreads.Current is { } controlled)
        {
            controlled.WaitForOthers();
        }
        else
        {
            SpinWait.SpinUntil(() => condition() || _fault is not null, Settings.Patience);
        }

        ThrowIfFaulted();
        if (!condition())
        {
            throw new ShouldAssertException(complaint());
        }
    }

    public void EventuallySettled(Promise promise) =>
        Eventually(() => promise.State != PromiseState.Pending, () => "The promise never settled.");

    public void Check()
    {
        _checks.ShouldNotBeEmpty("A scenario must check something.");
        ThrowIfFaulted();
        _checks.ForEach(check => check());
        ThrowIfFaulted();
    }

    private void ThrowIfFaulted()
    {
        if (_fault is { } complaint)
        {
            throw new ShouldAssertException(complaint);
        }
    }
}
