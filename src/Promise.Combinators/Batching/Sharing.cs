namespace Promises.Combinators;

/// <summary>
/// Whether loads of several schedulers wait for a batch. They then also wait for the loads that its batch function makes,
/// so the batches of those count as shared too.
/// </summary>
internal sealed class Sharing
{
    private static readonly AsyncLocal<Sharing?> s_ofRunningBatch = new();

    private volatile Sharing? _ofOuterBatch;
    private volatile bool _isMarked;

    public bool IsShared
    {
        get
        {
            for (var sharing = this; sharing is not null; sharing = sharing._ofOuterBatch)
            {
                if (sharing._isMarked)
                {
                    return true;
                }
            }

            return false;
        }
    }

    public void MarkShared() => _isMarked = true;

    /// <summary>Finds the batch whose function made this batch's first load, if any. Call it with that load's <c>AsyncLocal</c> values.</summary>
    public void FindOuterBatch() => _ofOuterBatch = s_ofRunningBatch.Value;

    /// <summary>Makes this the outer batch of the loads that follow. Call it inside <c>Work.Call</c>, which undoes it afterwards.</summary>
    public void BecomeOuterBatch()
    {
        // Only a gate can refuse a batch, so with none, nothing is spent on an AsyncLocal.
        if (DataLoader.Gate is not null)
        {
            s_ofRunningBatch.Value = this;
        }
    }
}
