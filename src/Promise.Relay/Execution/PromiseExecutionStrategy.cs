using GraphQL.Execution;
using ExecutionContext = GraphQL.Execution.ExecutionContext;

namespace Promises.Relay;

/// <summary>Where GraphQL.NET hands over a query, a mutation or one event of a subscription. <see cref="RequestRun"/> takes it from there.</summary>
/// <remarks>GraphQL.NET's own strategies cannot be used, because they would leave the request's loop at their first <c>await</c>.</remarks>
internal sealed class PromiseExecutionStrategy(Settings settings, ErrorMask mask, StopTimer stopTimer) : ExecutionStrategy
{
    public override Task ExecuteNodeTreeAsync(ExecutionContext context, ExecutionNode rootNode)
    {
        var request = RequestState.Begin(context, settings, stopTimer);
        return new RequestRun(request, new NodeRunner(context, request, mask), rootNode).Run();
    }
}
