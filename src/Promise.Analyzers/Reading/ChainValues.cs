namespace Promises.Analyzers;

/// <summary>Follows a promise forward through its chain, within one method, to learn whether anything reads its value.</summary>
internal static class ChainValues
{
    /// <summary>Whether it is certain that nothing reads a promise's value. Where the promise goes out of sight, the answer is no.</summary>
    public static bool IsValueIgnored(this IOperation promise) => promise.Parent switch
    {
        IExpressionStatementOperation or ISimpleAssignmentOperation { Target: IDiscardOperation } => true,
        IConversionOperation conversion => HasNoValue(conversion.Type),
        IAwaitOperation or IConditionalAccessOperation => promise.Parent.IsValueIgnored(),
        IVariableInitializerOperation => promise.Declarator() is { } local && IsIgnoredAtEachUse(local),
        IReturnOperation => CallThatFollows(promise) is { } outer && outer.IsValueIgnored(),
        IInvocationOperation next when next.TargetMethod.IsOurs() => IsIgnoredByLink(next),
        _ => false,
    };

    /// <summary>Whether a promise is put in a <c>var</c> that nothing mentions again.</summary>
    public static bool IsKeptInUnusedLocal(this IOperation promise) =>
        promise.Declarator() is { } local && local.IsDeclaredWithVar() && !local.Uses().Any();

    private static bool HasNoValue(ITypeSymbol type) =>
        type is INamedTypeSymbol { IsGenericType: false } && (type.IsPlainPromise() || type.IsTask() || type.IsOur("IThenable"));

    private static bool IsIgnoredAtEachUse(IVariableDeclaratorOperation local)
    {
        var uses = local.Uses().ToList();
        return uses.Count > 0 && uses.All(IsValueIgnored);
    }

    /// <summary>The call of the library whose callback returns this promise, and which so takes on its value.</summary>
    private static IOperation? CallThatFollows(IOperation returned)
    {
        // Relay hands the value to GraphQL, whatever becomes of the call's own result.
        var lambda = returned.EnclosingFunction() as IAnonymousFunctionOperation;
        var taker = lambda?.Taker();
        return taker.IsOurs() && taker!.ContainingAssembly.Name != Symbols.Relay ? lambda!.AsArgument()?.Parent : null;
    }

    private static bool IsIgnoredByLink(IInvocationOperation link)
    {
        // The methods of plain Promise know of no value.
        if (!link.TargetMethod.ContainingType.IsGenericType)
        {
            return link.TargetMethod.Name is "Then" or "Done" or "Catch" or "Finally" or "AsTask" or "Get";
        }

        return link.TargetMethod.Name switch
        {
            "Then" or "Done" => link.Handler("onFulfilled")?.Lambda() is { } handler && !handler.Symbol.Parameters.Any(each => IsRead(each, handler)),
            "Catch" or "Finally" or "AsTask" or "Get" => link.IsValueIgnored(),
            _ => false,
        };
    }

    private static bool IsRead(IParameterSymbol parameter, IAnonymousFunctionOperation handler) =>
        handler.Body.Descendants().OfType<IParameterReferenceOperation>().Any(use => use.Parameter.Is(parameter));
}
