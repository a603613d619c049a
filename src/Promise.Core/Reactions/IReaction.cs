namespace Promises;

/// <summary>Something that waits on a promise. It runs once, as a job whose state is the settled promise.</summary>
/// <remarks>
/// There are three kinds. A handler is a callback of <c>Then</c>, <c>Catch</c> or <c>Finally</c>. An awaiter resumes an async method.
/// Both are queued on a scheduler. An <see cref="Observer"/> is the library's own code, and runs at once.
/// </remarks>
internal interface IReaction : IJob
{
    /// <summary>Where it runs; null for an observer.</summary>
    PromiseScheduler? Scheduler { get; }

    /// <summary>Whether it is a handler. On the pool the handlers of one promise stand in line, and awaiters do not.</summary>
    bool IsHandler { get; }
}
