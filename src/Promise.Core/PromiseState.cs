namespace Promises;

/// <summary>The state of a promise. It leaves <see cref="Pending"/> once, and never changes again.</summary>
public enum PromiseState
{
    /// <summary>Not settled yet. It may already be following another promise.</summary>
    Pending,

    /// <summary>Settled with a value.</summary>
    Fulfilled,

    /// <summary>Settled with a reason.</summary>
    Rejected,
}
