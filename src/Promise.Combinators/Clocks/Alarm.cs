namespace Promises.Combinators;

/// <summary>Something that a <see cref="Timeline"/> does at a set time. The timeline's lock guards the properties.</summary>
internal abstract class Alarm
{
    /// <summary>When it fires, in ticks of <see cref="TimeSpan"/>.</summary>
    public long Due { get; set; }

    /// <summary>Alarms that are due together fire in the order that they were set.</summary>
    public long Sequence { get; set; }

    /// <summary>Its place in the <see cref="AlarmHeap"/> that holds it, if one does.</summary>
    public int Index { get; set; }

    /// <summary>The time from one firing to the next, in ticks of <see cref="TimeSpan"/>. Zero if it fires once.</summary>
    public virtual long Period => 0;

    public bool IsBefore(Alarm other) => Due == other.Due ? Sequence < other.Sequence : Due < other.Due;

    /// <summary>Called by the thread that moves the time, with no lock held.</summary>
    public abstract void Fire();
}
