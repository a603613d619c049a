namespace Promises.Analyzers;

/// <summary>Recognises the library's types and members, and what it waits for.</summary>
internal static class Symbols
{
    public const string Core = "Promise.Core";
    public const string Relay = "Promise.Relay";
    public const string Tasks = "System.Threading.Tasks";
    public const string UnityPackage = "Promises.Unity";

    public static bool IsOurs(this ISymbol? symbol) => symbol?.ContainingAssembly?.Name is Core or "Promise.Combinators" or Relay;

    /// <summary>Whether this is the library's type of that name, with any type arguments.</summary>
    public static bool IsOur(this ITypeSymbol? type, string name) => type?.Name == name && type.IsOurs();

    public static bool IsIn(this ISymbol symbol, string space) =>
        $"{symbol.ContainingNamespace}.".StartsWith(space + ".", StringComparison.Ordinal);

    public static bool IsPromise(this ITypeSymbol? type) => type.AsPromise() is not null;

    /// <summary>The <c>Promise</c> or <c>Promise&lt;T&gt;</c> that a type is, or derives from.</summary>
    public static INamedTypeSymbol? AsPromise(this ITypeSymbol? type) => type.AndBases().FirstOrDefault(each => each.IsOur("Promise"));

    public static bool IsTask(this ITypeSymbol? type) => type.DerivesFrom(Tasks, "Task") || type.DerivesFrom(Tasks, "ValueTask");

    /// <summary>Whether this is a promise with no value, as opposed to a <c>Promise&lt;T&gt;</c>.</summary>
    public static bool IsPlainPromise(this ITypeSymbol? type) => type.AsPromise() is { IsGenericType: false };

    /// <summary>The <c>T</c> of a <c>Promise&lt;T&gt;</c>, <c>Task&lt;T&gt;</c> or <c>ValueTask&lt;T&gt;</c>.</summary>
    public static ITypeSymbol? PromisedValue(this ITypeSymbol? type)
    {
        var holder = type.IsTask() ? type as INamedTypeSymbol : type.AsPromise();
        return holder?.TypeArguments.FirstOrDefault();
    }

    public static bool Implements(this ITypeSymbol type, SpecialType contract) =>
        type.SpecialType == contract || type.AllInterfaces.Any(each => each.SpecialType == contract);

    public static bool DerivesFrom(this ITypeSymbol? type, string space, string name) => type.AndBases().Any(each => each.Name == name && each.IsIn(space));

    /// <summary>Whether a method only hands back what it was given, as <c>Dequeue</c> and <c>Interlocked.Exchange</c> do. Such a method starts nothing.</summary>
    public static bool HandsBackAStoredValue(this IMethodSymbol method) =>
        method.MethodKind != MethodKind.DelegateInvoke && method.OriginalDefinition.ReturnType is ITypeParameterSymbol;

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
    public static bool IsAwaitable(this ITypeSymbol type, IOperation at)
    {
        if (type.TypeKind == TypeKind.Error)
        {
            return false;
        }

        return at.SemanticModel.LookupSymbols(at.Syntax.SpanStart, type, "GetAwaiter", includeReducedExtensionMethods: true)
            .OfType<IMethodSymbol>()
            .Where(method => method is { Parameters.Length: 0, IsStatic: false })
            .Any(method => method.ReducedFrom is null || ExtendsATypeOutsideSystem(method));

        static bool ExtendsATypeOutsideSystem(IMethodSymbol extension) => extension.ReceiverType is INamedTypeSymbol extended && !extended.IsIn("System");
    }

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

    /// <summary>The name that a user writes to call a member, which for a constructor is its type's.</summary>
    public static string CallName(this ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Constructor } ? member.ContainingType.Name : member.Name;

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
