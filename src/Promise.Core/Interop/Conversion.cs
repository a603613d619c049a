using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>The promise that stands for a foreign thing. If that is a task, the task lets go of it once nothing waits.</summary>
/// <remarks>
/// It may still be read or waited on afterwards. So the first that is abandoned stays on the task, and each later one is
/// linked to that one, which holds no reference back.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer and no link needs no disposing.")]
internal sealed class Conversion<T> : Promise<T>
{
    private static readonly ConditionalWeakTable<Task, Conversion<T>> s_keepers = new();

    private volatile Task? _task;
    private CancellationTokenSource? _leave;

    /// <summary>False for a task that was the result of the first.</summary>
    public bool TryFollow(Task task)
    {
        if (_leave is not null)
        {
            return false;
        }

        (_leave, _task) = (new(), task);
        TaskBridge.WhenFinished(task, static (finished, state) => ((Conversion<T>)state!).Finish(finished), this, _leave.Token);
        return true;
    }

    internal override void OnAbandoned()
    {
        if (_task is { } task && s_keepers.GetValue(task, _ => this) is var keeper && keeper != this && TryDecide())
        {
            _task = null;
            _leave!.Cancel();
            if (!TrySwap(StateMachine.Observed, new Link(keeper)))
            {
                Linking.Follow(this, keeper, thenAs: null, Frame.Current);
            }
        }
    }

    private void Finish(Task task)
    {
        if (TryDecide())
        {
            _task = null;
            TaskBridge.Finish(this, task, Frame.Current);
        }
    }
}
