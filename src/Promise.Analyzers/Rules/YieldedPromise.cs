namespace Promises.Analyzers.Rules;

/// <summary>Unity resumes a coroutine in the next frame if it yields an object that Unity does not know, and a promise is one.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class YieldedPromise() : Rule(
    Id,
    "A Unity coroutine yields a promise",
    "Unity does not wait for a {0}: the coroutine goes on in the next frame. Write 'yield return promise.AsCoroutine()'.",
    OperationKind.YieldReturn)
{
    public const string Id = "PROM014";

    private protected override IEnumerable<Finding> Check(IOperation operation)
    {
        var yielded = ((IReturnOperation)operation).ReturnedValue?.WithoutConversions();
        if (yielded is not null && StandsForAPromise(yielded) && IsInUnityCoroutine(operation) && !IsInPollingLoop(operation))
        {
            yield return new(yielded.Syntax, yielded.Type.Display());
        }
    }

    private static bool StandsForAPromise(IOperation yielded)
    {
        if (yielded is IInvocationOperation { TargetMethod: { Name: "AsTask" } method })
        {
            return method.IsOurs();
        }

        // Unity does wait for a user's subclass that implements IEnumerator.
        var isPromise = yielded.Type.IsPromise() && !yielded.Type.Implements(SpecialType.System_Collections_IEnumerator);
        return isPromise || yielded.Type.IsOur("Deferred");
    }

    // Outside Unity, whatever runs the iterator is the user's own code, and may well know promises.
    private static bool IsInUnityCoroutine(IOperation statement)
    {
        var model = statement.SemanticModel;
        if (model.GetEnclosingSymbol(statement.Syntax.SpanStart) is not IMethodSymbol iterator)
        {
            return false;
        }

        var yieldsAnything = iterator.ReturnType is INamedTypeSymbol { Name: "IEnumerator" } enumerator
            && enumerator.TypeArguments.All(item => item.SpecialType == SpecialType.System_Object);
        var listsACollection = iterator.Name.EndsWith("GetEnumerator", StringComparison.Ordinal);
        var usesUnity = model.Compilation.GlobalNamespace.GetMembers("UnityEngine").Any();
        return yieldsAnything && !listsACollection && usesUnity;
    }

    // 'while (promise.State == PromiseState.Pending) yield return promise;' waits, one frame at a time.
    private static bool IsInPollingLoop(IOperation statement) => statement.Ancestors()
        .OfType<IWhileLoopOperation>()
        .SelectMany(loop => loop.Condition.DescendantsAndSelf())
        .Any(part => part.Type.IsOur("PromiseState"));
}
