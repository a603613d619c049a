using System.Runtime.ExceptionServices;
using GraphQL.Execution;
using GraphQLParser.AST;

namespace Promises.Relay;

/// <summary>The life of one request: a query, a mutation, or one event of a subscription. Start reading here.</summary>
/// <remarks>
/// <para>
/// The server disposes of a request's services as soon as the task of <see cref="Run"/> ends. A <c>DbContext</c> that is disposed
/// under its query never gives its connection back. So the task ends only after the request's work has stopped. The steps are:
/// </para>
/// <list type="number">
/// <item>On a loop of its own, a walk runs the resolvers, until the reply is complete or the request is aborted.</item>
/// <item>
/// A request is aborted when it is cancelled, times out, or fails as a whole. From then on the walk starts no resolver, and
/// <see cref="WorkOwner"/> refuses every batch and every <c>InTurn</c> that has not started. What is running is not interrupted.
/// </item>
/// <item>Either way, the walk waits for the resolvers under way, and the owner then waits for the work that they left behind.</item>
/// <item>If that takes longer than <see cref="RelayOptions.StopTimeout"/>, the request logs a warning and ends regardless.</item>
/// </list>
/// </remarks>
internal sealed class RequestRun(RequestState request, NodeRunner runner, ExecutionNode root)
{
    // Run waits for these from outside the loop, so that it can give up even if a resolver blocks the loop for ever.
    private readonly TaskCompletionSource _replyIsComplete = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _workHasStopped = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private bool HasWholeReply => _replyIsComplete.Task.IsCompleted;

    public async Task Run()
    {
        // GraphQL.NET cancels this token for a time-out too.
        var token = request.CancellationToken;
        using var registration = token.Register(() => request.Abort(new OperationCanceledException(token)));

        var stopped = RunLoopUntilWorkHasStopped();
        await Task.WhenAny(_replyIsComplete.Task, request.Aborted).ConfigureAwait(false);

        if (!await request.StopTimer.EndsInTime(stopped).ConfigureAwait(false))
        {
            GiveUp();
        }

        ThrowIfAborted();
    }

    private async Task RunLoopUntilWorkHasStopped()
    {
        try
        {
            await PromiseLoop.RunAsync(WalkAndWaitForWork).AsTask().ConfigureAwait(false);
        }
        catch (Exception error)
        {
            // A failure reached a Done or an async void method. That ends the loop at once, and the work goes on on the pool.
            var isFirstReason = request.Abort(error);
            if (!isFirstReason)
            {
                Unhandled.Report(error);
            }
        }

        await _workHasStopped.Task.ConfigureAwait(false);

        // A walk that stopped early normally has its reason by now. If not, Run would wait for ever for a reply or an abort.
        if (!HasWholeReply)
        {
            request.Abort(new OperationCanceledException("The request's loop ended before its reply was complete.", request.CancellationToken));
        }
    }

    private async Promise WalkAndWaitForWork()
    {
        var owner = request.EnterLoop();
        CutWindowsShortOnAbort();
        try
        {
            await Walk();
            _replyIsComplete.SetResult();
        }
        catch (OperationCanceledException) when (runner.MustStop)
        {
            // This is how a walk stops. The reason reaches request.Abort from where it arose.
        }
        catch (Exception error)
        {
            request.Abort(error);
        }

        await owner.End();
        _workHasStopped.SetResult();
    }

    private Promise Walk() => request.Operation.Operation == OperationType.Mutation
        ? new MutationWalk(runner, request).Run(root)
        : WaveWalk.Run(runner, root);

    // A load that waits for its loader's window to close would hold up an aborted request, only to be refused afterwards.
    private void CutWindowsShortOnAbort() => request.Aborted.ToPromise().Then(() =>
    {
        for (var owner = request.ActiveOwner; owner is not null; owner = owner.Enclosing)
        {
            owner.Loaders.DispatchAll();
        }
    });

    private void GiveUp()
    {
        // With a limit of zero, a request that left no work behind comes here too, merely because its loop has yet to close.
        var hadNothingToWaitFor = request.StopTimer.Limit == TimeSpan.Zero && HasWholeReply && !request.RootOwner.HasWork;
        if (!hadNothingToWaitFor)
        {
            request.RootOwner.GiveUp();
            request.StopTimer.LogGivingUp(request.Operation, "ends");
        }
    }

    private void ThrowIfAborted()
    {
        if (request.AbortReason is not { } reason)
        {
            return;
        }

        // A time-out that comes during the wait does not take a finished reply from the client: its writes have been made.
        if (HasWholeReply && reason is OperationCanceledException)
        {
            return;
        }

        ExceptionDispatchInfo.Throw(reason);
    }
}
