namespace Promises.Analyzers;

/// <summary>
/// Finds what a lambda returns when its call does not compile. The compiler then reads the lambda against whichever overload gives
/// the fewest errors. That is often one that passes no parameters, which leaves the type of <c>x</c> in <c>x => x + 1</c> unknown.
/// </summary>
internal static class FailedLambdas
{
    /// <summary>The branches of an argument, if it is a lambda.</summary>
    public static List<Branch> BranchesOf(this FailedCall call, ArgumentSyntax argument)
    {
        if (argument.Expression is not AnonymousFunctionExpressionSyntax lambda)
        {
            return [];
        }

        var branches = Branch.AllOf(lambda, call.Model).ToList();
        if (!branches.Exists(branch => branch.HasUnknownType) || TypedParameters(call, argument) is not { } parameters)
        {
            return branches;
        }

        // Have the compiler read a copy of the lambda whose parameters have their types written out.
        var modifier = lambda.AsyncKeyword == default ? "" : "async";
        var statement = SyntaxFactory.ParseStatement($"object copy = {modifier} ({parameters}) => {lambda.Body};", options: lambda.SyntaxTree.Options);
        if (!call.Model.TryGetSpeculativeSemanticModel(lambda.SpanStart, statement, out var model))
        {
            return branches;
        }

        // The two bodies have the same text, so their nodes pair off in order.
        var copy = statement.DescendantNodes().OfType<LambdaExpressionSyntax>().FirstOrDefault();
        var originals = lambda.Body.DescendantNodesAndSelf().ToList();
        var copies = copy?.Body.DescendantNodesAndSelf().ToList();
        if (copies?.Count != originals.Count)
        {
            return branches;
        }

        return branches.ConvertAll(branch => branch.HasUnknownType ? new(branch.Node, model.GetTypeInfo(copies[originals.IndexOf(branch.Node)]).Type) : branch);
    }

    /// <summary>A lambda's parameter list with the types that the call passes, unless those have yet to be inferred.</summary>
    private static string? TypedParameters(FailedCall call, ArgumentSyntax argument)
    {
        if (argument.Expression is not LambdaExpressionSyntax lambda)
        {
            return null;
        }

        var names = lambda.Parameters().Select(parameter => parameter.Identifier.Text).ToList();
        var passed = call.SignaturesFor(argument).FirstOrDefault(signature => signature.Parameters.Length == names.Count)?.Parameters;
        if (passed is null || passed.Value.Any(parameter => IsStillToInfer(parameter.Type)))
        {
            return null;
        }

        var types = passed.Value.Select(parameter => parameter.Type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat));
        return string.Join(", ", types.Zip(names, (type, name) => $"{type} {name}"));
    }

    private static bool IsStillToInfer(ITypeSymbol type) => type is ITypeParameterSymbol { DeclaringMethod: var method } && method.IsOurs();
}
