using System.Runtime.CompilerServices;
using GraphQL;
using GraphQL.Execution;
using GraphQLParser.AST;

namespace Promises.Relay;

/// <summary>What the resolvers of one request share, and how a resolver finds it from its context. Any thread may read it.</summary>
internal sealed class RequestState
{
    // Keyed by execution context: the user context outlives a subscription event, and it and the service scope are shared by
    // the operations of a batched HTTP request.
    private static readonly ConditionalWeakTable<IExecutionContext, RequestState> s_all = [];

    private readonly TaskCompletionSource<Exception> _aborted = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private RequestState(IExecutionContext context, Settings settings, StopTimer stopTimer)
    {
        Operation = context.Operation;
        CancellationToken = context.CancellationToken;
        Settings = settings;
        StopTimer = stopTimer;
        RootOwner = new(this, enclosing: null);
        ActiveOwner = RootOwner;
    }

    public GraphQLOperationDefinition Operation { get; }

    public CancellationToken CancellationToken { get; }

    public Settings Settings { get; }

    public StopTimer StopTimer { get; }

    /// <summary>The request's loop. It is set before any resolver runs, as is <see cref="Line"/>.</summary>
    public PromiseScheduler Loop { get; private set; } = null!;

    public DatabaseLine Line { get; private set; } = null!;

    /// <summary>The owner of the work that is not part of a write.</summary>
    public WorkOwner RootOwner { get; }

    /// <summary>The owner of the write that the walk is in, or else <see cref="RootOwner"/>.</summary>
    public WorkOwner ActiveOwner { get; set; }

    /// <summary>The owner of the calling code. For code that an earlier write left behind, that is not <see cref="ActiveOwner"/>.</summary>
    public WorkOwner CallersOwner => WorkOwner.Current is { } owner && owner.Request == this ? owner : ActiveOwner;

    /// <summary>Whether to start nothing more. It reads the token too, because other callbacks of the token may run before ours.</summary>
    public bool IsAborted => _aborted.Task.IsCompleted || CancellationToken.IsCancellationRequested;

    public Task Aborted => _aborted.Task;

    public Exception? AbortReason => _aborted.Task.IsCompleted ? _aborted.Task.Result : null;

    public static RequestState Begin(IExecutionContext context, Settings settings, StopTimer stopTimer)
    {
        var state = new RequestState(context, settings, stopTimer);
        s_all.AddOrUpdate(context, state);
        return state;
    }

    public static RequestState? Find(IExecutionContext? context) => context is not null && s_all.TryGetValue(context, out var state) ? state : null;

    public static RequestState Of(IResolveFieldContext context) => Find(context.ExecutionContext) ?? throw new InvalidOperationException(
        "This resolver is not running in a request of Promise.Relay. Call AddPromiseRelay() on the GraphQL builder, " +
        "add no other execution strategy, and execute through the IDocumentExecuter of the service provider. " +
        "The stream resolver of a subscription runs outside its events, and has no loaders.");

    /// <summary>Called by the loop's first job. Gives <see cref="RootOwner"/>, which now owns whatever the caller starts.</summary>
    public WorkOwner EnterLoop()
    {
        Loop = PromiseScheduler.Current;
        Line = new(Loop);
        RootOwner.MakeCurrent();
        return RootOwner;
    }

    /// <summary>Aborts the request, which will end by throwing the reason. Returns false if it has a reason already.</summary>
    public bool Abort(Exception reason) => _aborted.TrySetResult(reason);
}
