using GraphQL;
using GraphQL.DI;
using GraphQL.Execution;

namespace Promises.Relay;

/// <summary>
/// Keeps the types of exceptions from clients. GraphQL.NET hides the message of one that was not meant for them, but makes
/// "code" and "codes" from the names of its types.
/// </summary>
internal sealed class ErrorMask(IErrorInfoProvider? provider) : IConfigureExecution
{
    private const string InternalCode = "INTERNAL_SERVER_ERROR";
    private const string Codes = "codes";

    private static readonly Lock s_claiming = new();

    // Outermost, to see the failures of validation rules, listeners and other steps of the execution too.
    public float SortOrder => float.MinValue;

    public async Task<ExecutionResult> ExecuteAsync(ExecutionOptions options, ExecutionDelegate next)
    {
        try
        {
            var result = await next(options).ConfigureAwait(false);
            foreach (var error in result.Errors ?? Enumerable.Empty<ExecutionError>())
            {
                Hide(error);
            }

            return result;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            HideInNextHandlerCall(options);
            throw;
        }
    }

    /// <summary>Replaces the code of an unhandled error, unless a handler has chosen one.</summary>
    public ExecutionError Hide(ExecutionError error)
    {
        var codeNamesType = error is UnhandledError { InnerException: { } cause } && error.Code == ErrorInfoProvider.GetErrorCode(cause);
        if (!codeNamesType)
        {
            return error;
        }

        // An extension named "codes" replaces the provider's list. It would be shown even where the provider shows no list, so ask first.
        var providerShowsCodes = provider is null || provider.GetInfo(error).Extensions?.ContainsKey(Codes) == true;
        var hasOwnCodes = error.Extensions?.ContainsKey(Codes) == true;
        error.Code = InternalCode;
        if (providerShowsCodes && !hasOwnCodes)
        {
            error.Extensions = new(error.Extensions ?? []) { [Codes] = new[] { InternalCode } };
        }

        return error;
    }

    /// <summary>The error to report at one field, which GraphQL.NET then stamps with that field's path.</summary>
    /// <remarks>A failed batch rejects many fields with one reason, which can hold only one path.</remarks>
    public ExecutionError ForOneField(ExecutionError error) => TryClaim(Hide(error)) ? error : Copy(error);

    // An exception that escapes every step becomes an error only after this class has returned. The one place that still
    // sees it is the handler of unhandled exceptions, so wrap that for one call.
    private void HideInNextHandlerCall(ExecutionOptions options)
    {
        var handler = options.UnhandledExceptionDelegate;
        options.UnhandledExceptionDelegate = async failure =>
        {
            options.UnhandledExceptionDelegate = handler;
            if (handler is not null)
            {
                await handler(failure).ConfigureAwait(false);
            }

            var error = failure.Exception as ExecutionError ?? new UnhandledError(failure.ErrorMessage ?? "Error executing document.", failure.Exception);
            failure.Exception = Hide(error);
        };
    }

    // An error with no path belongs to no field yet. The lock is for requests that wait for one shared promise, and get its reason at once.
    private static bool TryClaim(ExecutionError error)
    {
        lock (s_claiming)
        {
            var isFree = error.Path is null;
            error.Path ??= [];
            return isFree;
        }
    }

    private static ExecutionError Copy(ExecutionError error)
    {
        var copy = new ExecutionError(error.Message, error.InnerException)
        {
            Code = error.Code,
            Extensions = error.Extensions is null ? null : new(error.Extensions),
        };
        foreach (var key in error.Data.Keys)
        {
            copy.Data[key] = error.Data[key];
        }

        return copy;
    }
}
