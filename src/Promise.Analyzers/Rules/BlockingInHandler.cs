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
        if (operation is IInvocationOperation { TargetMethod: { Name: "Get" } method } get
            && method.ContainingType.IsOur("Promise")
            && HandlerAround(get) is { } handler
            && !MayHaveSettled(get, handler))
        {
            var taker = handler.Taker()!;
            yield return new(get.Syntax, taker is IMethodSymbol { MethodKind: MethodKind.Constructor } ? taker.ContainingType.Name : taker.Name);
        }
    }

    private static IAnonymousFunctionOperation? HandlerAround(IOperation operation)
    {
        if (operation.EnclosingFunction() is not IAnonymousFunctionOperation lambda || lambda.Taker() is not { } taker || !taker.IsOurs())
        {
            return null;
        }

        return taker.Name switch
        {
            "Then" or "Catch" or "Finally" or "Done" or "OnIdle" or "RunAsync" => taker.ContainingType.IsOur("IThenable") ? null : lambda,
            "Map" or "Filter" or "Reduce" or "MapLimit" or "MapStream" or "RateLimit" or "Sequence" or "Retry" => lambda,
            _ when taker.ContainingType.IsOur("DataLoader") || taker.ContainingAssembly.Name == Symbols.Relay => lambda,

            // A loop calls its main directly, and runs what follows an await as a job.
            "Run" when taker.ContainingType.Name is "PromiseLoop" or "VirtualTime" =>
                lambda.Syntax.Suspensions().Any(token => token.Parent!.Span.End <= operation.Syntax.SpanStart) ? lambda : null,

            // These call back at once, so what counts is where they are called.
            "Try" or "Timeout" or "Run" or "Start" or WellKnownMemberNames.InstanceConstructorName => HandlerAround(lambda),
            _ => null,
        };
    }

    // As in All(a, b).Then(() => a.Get() + b.Get()), which never waits.
    private static bool MayHaveSettled(IInvocationOperation get, IAnonymousFunctionOperation handler)
    {
        var promise = get.Instance is IConditionalAccessInstanceOperation
            ? get.Ancestors().OfType<IConditionalAccessOperation>().First().Operation
            : get.Instance;
        if (promise is IInvocationOperation { TargetMethod: { Name: "Resolve" or "Reject" } made } && made.IsOurs())
        {
            return true;
        }

        return Source(promise) is { } source && get.Ancestors().Last().Descendants().Any(use =>
            use.Syntax.Span.End <= get.Syntax.SpanStart && use.Variable().Is(source) && IsWaitedFor(use, handler));
    }

    /// <summary>The variable that holds the promise, or the list or deferred that it is taken from.</summary>
    private static ISymbol? Source(IOperation? promise) => promise?.WithoutConversions() switch
    {
        IArrayElementReferenceOperation element => Source(element.ArrayReference),
        IPropertyReferenceOperation { Property: var property } part when property.IsIndexer || property.IsOurs() => Source(part.Instance),
        ILocalReferenceOperation local when local.Ancestors().OfType<IForEachLoopOperation>().FirstOrDefault(loop => loop.Locals.Any(local.Local.Is)) is { } loop =>
            Source(loop.Collection),
        var other => other.Variable(),
    };

    private static bool IsWaitedFor(IOperation use, IAnonymousFunctionOperation handler) => use.Ancestors()
        .TakeWhile(each => each is not (IBlockOperation or IExpressionStatementOperation))
        .Any(each => each switch
        {
            IAwaitOperation or IPropertyReferenceOperation { Property.Name: "State" } => true,
            IInvocationOperation call => call == handler.AsArgument()?.Parent
                || (call.TargetMethod.IsOurs() && call.TargetMethod.Name is "All" or "AllSettled" or "Join" or "ForDictionary" or "Resolve")
                || (call.TargetMethod is { Name: "Get" } && call.TargetMethod.IsOurs() && HandlerAround(call) is null),
            _ => false,
        });
}
