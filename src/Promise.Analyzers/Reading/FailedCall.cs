namespace Promises.Analyzers;

/// <summary>
/// A call of the library that fits none of its overloads. The compiler then describes whichever overload it tried last,
/// so the rules that explain its errors start from here and compare the call with all of them.
/// </summary>
internal sealed class FailedCall(ExpressionSyntax syntax, ArgumentListSyntax arguments, IReadOnlyList<IMethodSymbol> overloads, SemanticModel model)
{
    public ExpressionSyntax Syntax => syntax;

    public SemanticModel Model => model;

    public IReadOnlyList<ArgumentSyntax> Arguments => arguments.Arguments;

    /// <summary>The name of the method, or of the type for a constructor.</summary>
    public string Name => overloads[0].CallName();

    /// <summary>The call of the library that a node is, if it is one. The caller knows that the node does not compile.</summary>
    public static FailedCall? At(SyntaxNode? node, SemanticModel model)
    {
        var (callee, arguments) = node switch
        {
            InvocationExpressionSyntax call => (call.Expression, call.ArgumentList),
            ObjectCreationExpressionSyntax creation => (creation, creation.ArgumentList),
            _ => default((ExpressionSyntax?, ArgumentListSyntax?)),
        };
        if (callee is null || arguments is null)
        {
            return null;
        }

        // If the user has added an overload, as an extension, the call may be meant for that one.
        var overloads = model.GetMemberGroup(callee).OfType<IMethodSymbol>().ToList();
        var isOurs = overloads.Count > 0 && overloads.All(overload => overload.IsOurs());
        return isOurs ? new((ExpressionSyntax)node!, arguments, overloads, model) : null;
    }

    /// <summary>The failed call that an argument belongs to, if it belongs to one.</summary>
    public static FailedCall? Around(ArgumentSyntax argument, SemanticModel model) => At(argument.Parent?.Parent, model);

    /// <summary>What the method is called on, if that is a value.</summary>
    public IOperation? Receiver()
    {
        var receiver = (syntax as InvocationExpressionSyntax)?.Expression switch
        {
            MemberAccessExpressionSyntax access => access.Expression,
            MemberBindingExpressionSyntax =>
                syntax.Ancestors().OfType<ConditionalAccessExpressionSyntax>().First(each => each.WhenNotNull.Contains(syntax)).Expression,
            _ => null,
        };
        return receiver is null ? null : model.GetOperation(receiver.WithoutParentheses());
    }

    /// <summary>The signatures that a callback may have in an argument's place, in the overloads that take this many arguments.</summary>
    public IEnumerable<IMethodSymbol> SignaturesFor(ArgumentSyntax argument) => overloads
        .Where(TakesThisManyArguments)
        .Select(overload => TypeFor(argument, overload).Signature())
        .OfType<IMethodSymbol>();

    /// <summary>How many parameters a callback takes. A method group may have several answers, and what is no callback has none.</summary>
    public IReadOnlyList<int> ParameterCounts(ArgumentSyntax argument) => argument.Expression.WithoutParentheses() switch
    {
        LambdaExpressionSyntax lambda => [lambda.Parameters().Count],
        AnonymousMethodExpressionSyntax method => method.ParameterList is { } list ? [list.Parameters.Count] : [],
        var other when model.GetTypeInfo(other).Type.Signature() is { } signature => [signature.Parameters.Length],
        var other when other is SimpleNameSyntax or MemberAccessExpressionSyntax =>
            [.. model.GetMemberGroup(other).OfType<IMethodSymbol>().Select(method => method.Parameters.Length)],
        _ => [],
    };

    private bool TakesThisManyArguments(IMethodSymbol overload)
    {
        var required = overload.Parameters.Count(parameter => !parameter.IsOptional && !parameter.IsParams);
        var hasRoom = Arguments.Count <= overload.Parameters.Length || overload.Parameters.Any(parameter => parameter.IsParams);
        return Arguments.Count >= required && hasRoom;
    }

    private ITypeSymbol? TypeFor(ArgumentSyntax argument, IMethodSymbol overload)
    {
        if (argument.NameColon is { } named)
        {
            return overload.Parameters.FirstOrDefault(each => each.Name == named.Name.Identifier.ValueText)?.Type;
        }

        var position = Math.Min(arguments.Arguments.IndexOf(argument), overload.Parameters.Length - 1);
        var parameter = overload.Parameters[position];
        return parameter.IsParams ? parameter.Type.ItemType() : parameter.Type;
    }
}
