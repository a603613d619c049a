namespace Promises.Analyzers;

/// <summary>Recognises the library's types and members, and what it waits for.</summary>
internal static class Symbols
{
    public const string Core = "Promise.Core";
    public const string Relay = "Promise.Relay";

    private const string Tasks = "System.Threading.Tasks";

    public static bool IsOurs(this ISymbol? symbol) => symbol?.ContainingAssembly?.Name is Core or "Promise.Combinators" or Relay;

    /// <summary>Whether this is the library's type of that name, with any type arguments.</summary>
    public static bool IsOur(this ITypeSymbol? type, string name) => type?.Name == name && type.IsOurs();

    public static bool IsIn(this ISymbol symbol, string space) =>
        $"{symbol.ContainingNamespace}.".StartsWith(space + ".", StringComparison.Ordinal);

    public static bool IsPromise(this ITypeSymbol? type) => type.AsPromise() is not null;

    /// <summary>The <c>Promise</c> or <c>Promise&lt;T&gt;</c> that a type is, or derives from.</summary>
    public static INamedTypeSymbol? AsPromise(this ITypeSymbol? type) => type.AndBases().FirstOrDefault(each => each.IsOur("Promise"));

    public static bool IsTask(this ITypeSymbol? type) => type.AndBases().Any(each => each.Name is "Task" or "ValueTask" && each.IsIn(Tasks));

    /// <summary>Whether the library waits for a value of this type when a callback returns one.</summary>
    public static bool IsFollowed(this ITypeSymbol type) =>
        type.IsTask()
        || type.IsOur("IThenable")
        || type.AllInterfaces.Any(each => each.IsOur("IThenable"))
        || (type.Name is "ConfiguredTaskAwaitable" or "ConfiguredValueTaskAwaitable" && type.IsIn("System.Runtime.CompilerServices"));

    /// <summary>Whether an expression can be awaited where it stands.</summary>
    /// <remarks>
    /// Libraries add <c>GetAwaiter</c> to <c>TimeSpan</c>, tuples, lists and observables, which are ordinary values all the same.
    /// So an extension of a type in <c>System</c> does not count.
    /// </remarks>
    public static bool IsAwaitable(this ITypeSymbol type, IOperation at) =>
        type.TypeKind != TypeKind.Error
        && at.SemanticModel.LookupSymbols(at.Syntax.SpanStart, type, "GetAwaiter", includeReducedExtensionMethods: true)
            .Any(member => member is IMethodSymbol { Parameters.Length: 0, IsStatic: false } method
                && (method.ReducedFrom is null || (method.ReceiverType is INamedTypeSymbol extended && !extended.IsIn("System"))));

    /// <summary>The <c>Invoke</c> method of a delegate type.</summary>
    public static IMethodSymbol? Signature(this ITypeSymbol? type) => (type as INamedTypeSymbol)?.DelegateInvokeMethod;

    /// <summary>The type of the items of an array or other <c>IEnumerable&lt;T&gt;</c>.</summary>
    public static ITypeSymbol? ItemType(this ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType,
        INamedTypeSymbol named => named.AllInterfaces.Prepend(named)
            .FirstOrDefault(each => each.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)?.TypeArguments[0],
        _ => null,
    };

    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    public static string Display(this ITypeSymbol type) =>
        type.WithNullableAnnotation(NullableAnnotation.NotAnnotated).ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    private static IEnumerable<INamedTypeSymbol> AndBases(this ITypeSymbol? type)
    {
        for (var each = type as INamedTypeSymbol; each is not null; each = each.BaseType)
        {
            yield return each;
        }
    }
}
