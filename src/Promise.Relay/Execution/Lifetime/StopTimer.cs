using GraphQLParser.AST;
using Microsoft.Extensions.Logging;

namespace Promises.Relay;

/// <summary>Applies <see cref="RelayOptions.StopTimeout"/> to a wait for work, and tells the server's operator when the time ran out.</summary>
internal sealed partial class StopTimer(TimeSpan limit, TimeProvider clock, ILogger? logger)
{
    public TimeSpan Limit => limit;

    /// <summary>Waits for a task that never fails. Gives false if the limit passes first.</summary>
    public async Task<bool> EndsInTime(Task stopped)
    {
        try
        {
            await stopped.WaitAsync(limit, clock).ConfigureAwait(false);
            return true;
        }
        catch (TimeoutException)
        {
            return false;
        }
    }

    /// <param name="operation">The request's operation.</param>
    /// <param name="consequence">What the request does now, such as "ends".</param>
    public void LogGivingUp(GraphQLOperationDefinition operation, string consequence)
    {
        var name = operation.Name?.StringValue ?? "(unnamed)";
        if (logger is null)
        {
            Unhandled.Report(new TimeoutException($"The GraphQL operation {name} gave up waiting for its work after RelayOptions.StopTimeout ({limit}), and {consequence}."));
        }
        else
        {
            LogGivingUp(logger, name, limit, consequence);
        }
    }

    [LoggerMessage(
        EventId = 1,
        EventName = "GaveUpWaiting",
        Level = LogLevel.Warning,
        Message = "The GraphQL operation {Operation} gave up waiting for its work after RelayOptions.StopTimeout ({StopTimeout}), and {Consequence}. " +
            "A resolver or batch function may be blocked, or may ignore the request's CancellationToken.")]
    private static partial void LogGivingUp(ILogger logger, string operation, TimeSpan stopTimeout, string consequence);
}
