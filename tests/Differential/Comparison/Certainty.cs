namespace Promises.Differential;

/// <summary>
/// How much of an event is fixed. A loop runs jobs in the order of ECMAScript, except that following a
/// promise, Finally and the statics may take fewer jobs (docs/migrating.md lists these shortcuts).
/// </summary>
internal enum Certainty
{
    /// <summary>No shortcut leads to it. The queue is first in, first out, so such events keep their order among themselves.</summary>
    Exact,

    /// <summary>A shortcut leads to it. It happens with the same result in the same phase, but perhaps sooner.</summary>
    Early,

    /// <summary>It hangs on who wins a contest that a shortcut takes part in, or on a ring, which ECMAScript leaves pending.</summary>
    Open,
}
