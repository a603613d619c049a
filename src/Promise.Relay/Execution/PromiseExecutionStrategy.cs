using GraphQL.Execution;
using GraphQLParser.AST;
using Promises.Combinators;
using ExecutionContext = GraphQL.Execution.ExecutionContext;

namespace Promises.Relay;

/// <summary>Gives each request a loop, and ends it. A walk orders the nodes of the reply, and <see cref="NodeRunner"/> runs them.</summary>
/// <remarks>GraphQL.NET's own strategies leave the loop at their first <c>await</c>.</remarks>
internal sealed class PromiseExecutionStrategy(Settings settings, ErrorMask mask) : ExecutionStrategy
{
    // How long a cancelled request waits for the job that is running.
    private static readonly TimeSpan s_grace = TimeSpan.FromMilliseconds(250);

    public override Task ExecuteNodeTreeAsync(ExecutionContext context, ExecutionNode rootNode)
    {
        var cancelled = Promise.WithResolvers();
        var finished = PromiseLoop.RunAsync(async Promise () =>
        {
            var (loop, posts) = ((PromiseLoop)PromiseScheduler.Current, SynchronizationContext.Current!);
            var token = context.CancellationToken;
            using var registration = token.Register(() => Cancel(posts, cancelled, token));

            var request = RequestState.Begin(context, settings, loop);
            var runner = new NodeRunner(context, mask, loop);
            DataLoader.Gate = request.Gate;
            await (context.Operation.Operation == OperationType.Mutation
                ? new MutationWalk(runner, request).Run((RootExecutionNode)rootNode)
                : WaveWalk.Run(runner, rootNode));
        });
        return Promise.Race(finished, cancelled.Promise).AsTask();
    }

    // Through the loop, so that the request's services are not disposed under a job that is running. But that job may be
    // blocked for ever on one queued behind it.
    private static void Cancel(SynchronizationContext posts, Deferred cancelled, CancellationToken token)
    {
        var timer = TimeProvider.System.CreateTimer(_ => cancelled.Reject(new OperationCanceledException(token)), null, s_grace, Timeout.InfiniteTimeSpan);
        posts.Post(
            _ =>
            {
                timer.Dispose();
                cancelled.Reject(new OperationCanceledException(token));
            },
            null);
    }
}
