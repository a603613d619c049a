using System.Reflection;
using Promises.Combinators;

namespace Promises.OverloadTests;

/// <summary>Finds the members that take a callback.</summary>
internal static class Members
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public static IEnumerable<MethodBase> WithCallbacks() =>
        from type in typeof(Promise).Assembly.GetExportedTypes().Concat(typeof(Oath).Assembly.GetExportedTypes())
        from member in type.GetMembers(Declared).OfType<MethodBase>()
        where (member.IsPublic || member.IsFamily || member.IsFamilyOrAssembly) && member.GetParameters().Any(each => HoldsCallback(each.ParameterType))
        select member;

    public static string NameOf(MethodBase member) => $"{member.DeclaringType!.Name}.{member.Name}";

    /// <summary>
    /// What a row of the table stands for: a member, apart from what its callbacks return and how its overloads are ranked.
    /// Such as <c>Oath.Retry(work/1, attempts)</c>, where the callback has one parameter.
    /// </summary>
    public static string ShapeOf(MethodBase member)
    {
        var parameters =
            from parameter in member.Module.ResolveMethod(member.MetadataToken)!.GetParameters()
            let type = parameter.ParameterType.IsByRef ? parameter.ParameterType.GetElementType()! : parameter.ParameterType
            where type != typeof(Lesser[]) && (!parameter.IsOptional || HoldsCallback(type))
            select parameter.Name + (type.IsSubclassOf(typeof(Delegate)) ? $"/{type.GetMethod("Invoke")!.GetParameters().Length}" : type.IsArray ? "[]" : "");
        return $"{NameOf(member)}({string.Join(", ", parameters)})";
    }

    private static bool HoldsCallback(Type type) =>
        typeof(Delegate).IsAssignableFrom(type) || (type.HasElementType ? HoldsCallback(type.GetElementType()!) : type.GenericTypeArguments.Any(HoldsCallback));
}
