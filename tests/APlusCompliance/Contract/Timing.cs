namespace Promises.Compliance.Contract;

/// <summary>When a promise settles, relative to the calls that attach its handlers.</summary>
public enum Timing
{
    Before,
    JustAfter,
    InALaterJob,
    OnAnotherThread,
}
