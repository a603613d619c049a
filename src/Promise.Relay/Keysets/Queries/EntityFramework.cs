using System.Linq.Expressions;

namespace Promises.Relay;

/// <summary>The members of EF Core that paging calls. The library does not depend on it, so they are found by name, and may be absent.</summary>
internal static class EntityFramework
{
    private const string Namespace = "Microsoft.EntityFrameworkCore";

    /// <summary>Whether this is <c>EF.Property(owner, name)</c>.</summary>
    public static bool IsPropertyCall(MethodCallExpression call) => call.Method is { Name: "Property", DeclaringType: { Name: "EF", Namespace: Namespace } };

    /// <summary>Whether this step of a query only says how to load its rows, as <c>Include</c> and <c>AsNoTracking</c> do.</summary>
    public static bool IsOption(MethodCallExpression step) =>
        step.Method.DeclaringType is { Namespace: Namespace, Name: "EntityFrameworkQueryableExtensions" or "RelationalQueryableExtensions" };

    /// <summary>The model's entity type for the table that a query starts from; null if the query is not one of EF Core's.</summary>
    public static object? EntityTypeOf(Expression query) => query is MethodCallExpression { Arguments: [var source, ..] }
        ? EntityTypeOf(source)
        : query.GetType().GetProperty("EntityType")?.GetValue(query);

    /// <summary>Whether the model rules null out for a property of the table that a query starts from; null if it has no such property.</summary>
    public static bool? IsRequired(Expression query, string? name)
    {
        var entityType = name is null ? null : EntityTypeOf(query);
        var property = InterfaceOf(entityType, "IReadOnlyTypeBase")?.GetMethod("FindProperty", [typeof(string)])?.Invoke(entityType, [name]);
        var isNullable = InterfaceOf(property, "IReadOnlyProperty")?.GetProperty("IsNullable")?.GetValue(property) as bool?;
        return !isNullable;
    }

    private static Type? InterfaceOf(object? metadata, string name) => metadata?.GetType().GetInterface($"{Namespace}.Metadata.{name}");
}
