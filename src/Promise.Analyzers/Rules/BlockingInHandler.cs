namespace Promises.Analyzers.Rules;

/// <summary><c>Get</c> on a pending promise throws inside a handler, where it would hold up the jobs that settle the promise.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class BlockingInHandler() : Rule(
    Id,
    "Get blocks inside a handler",
    "Get() throws inside a callback of {0} if the promise is pending. Await the promise, or return it and go on in a Then.",
    OperationKind.Invocation)
{
    public const string Id = "PROM003";

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        var get = (IInvocationOperation)operation;
        if (get.IsCallOf("Promise", "Get") && HandlerAround(get) is { } handler && !MayHaveSettled(get, handler))
        {
            yield return new(get.Syntax, handler.Taker()!.CallName());
        }
    }

    /// <summary>The lambda around an operation that the library runs as a job, if there is one.</summary>
    private static IAnonymousFunctionOperation? HandlerAround(IOperation operation)
    {
        var lambda = operation.EnclosingFunction() as IAnonymousFunctionOperation;
        if (lambda?.Taker() is not { } taker || !taker.IsOurs())
        {
            return null;
        }

        return taker.Name switch
        {
            // A foreign thenable calls back wherever it likes.
            "Then" when taker.ContainingType.IsOur("IThenable") => null,
            "Then" or "Catch" or "Finally" or "Done" or "OnIdle" or "RunAsync" => lambda,
            "Map" or "Filter" or "Reduce" or "MapLimit" or "MapStream" or "MapStreamUnordered" or "RateLimit" or "Sequence" or "Retry" => lambda,
            _ when taker.ContainingType.IsOur("DataLoader") || taker.ContainingAssembly.Name == Symbols.Relay => lambda,

            // A loop calls its main directly, and runs what follows an await as a job.
            "Run" when taker.ContainingType.Name is "PromiseLoop" or "VirtualTime" => FollowsAnAwait(operation, lambda) ? lambda : null,

            // These call back at once, so what counts is where they are called.
            "Try" or "Timeout" or "Run" or "Start" or WellKnownMemberNames.InstanceConstructorName => HandlerAround(lambda),
            _ => null,
        };
    }

    private static bool FollowsAnAwait(IOperation operation, IAnonymousFunctionOperation lambda) =>
        lambda.Syntax.Suspensions().Any(token => token.Parent!.Span.End <= operation.Syntax.SpanStart);

    /// <summary>Whether earlier code may have seen the promise settle, as in <c>All(a, b).Then(() => a.Get())</c>, so that <c>Get</c> does not wait.</summary>
    private static bool MayHaveSettled(IInvocationOperation get, IAnonymousFunctionOperation handler)
    {
        var promise = get.Instance is IConditionalAccessInstanceOperation
            ? get.Ancestors().OfType<IConditionalAccessOperation>().First().Operation
            : get.Instance;
        if (promise.IsCallOf("Promise", "Resolve") || promise.IsCallOf("Promise", "Reject"))
        {
            return true;
        }

        if (Source(promise) is not { } source)
        {
            return false;
        }

        return get.WholeMember()
            .Where(use => use.Variable().Is(source) && use.Syntax.Span.End <= get.Syntax.SpanStart)
            .SelectMany(ExpressionsAround)
            .Any(user => SeesItSettle(user, handler));
    }

    /// <summary>The variable that holds the promise, or the list or deferred that it is taken from.</summary>
    private static ISymbol? Source(IOperation? promise) => promise?.WithoutConversions() switch
    {
        IArrayElementReferenceOperation element => Source(element.ArrayReference),
        IPropertyReferenceOperation part when part.Property.IsIndexer || part.Property.IsOurs() => Source(part.Instance),
        ILocalReferenceOperation local when LoopThatDeclares(local) is { } loop => Source(loop.Collection),
        var other => other.Variable(),
    };

    private static IForEachLoopOperation? LoopThatDeclares(ILocalReferenceOperation use) =>
        use.Ancestors().OfType<IForEachLoopOperation>().FirstOrDefault(loop => loop.Locals.Any(use.Local.Is));

    private static IEnumerable<IOperation> ExpressionsAround(IOperation use) =>
        use.Ancestors().TakeWhile(each => each is not (IBlockOperation or IExpressionStatementOperation));

    private static bool SeesItSettle(IOperation user, IAnonymousFunctionOperation handler) => user switch
    {
        IAwaitOperation or IPropertyReferenceOperation { Property.Name: "State" } => true,

        // The handler's own link, as in a.Then(() => a.Get()).
        IInvocationOperation link when link == handler.AsArgument()?.Parent => true,
        IInvocationOperation get when get.IsCallOf("Promise", "Get") => HandlerAround(get) is null,
        IInvocationOperation { TargetMethod: var method } => method.IsOurs() && method.Name is "All" or "AllSettled" or "Join" or "ForDictionary" or "Resolve",
        _ => false,
    };
}
