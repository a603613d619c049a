using System.ComponentModel.DataAnnotations;
using System.Reflection;
using GraphQL;
using GraphQL.Types;

namespace Promises.Relay;

/// <summary>Has GraphQL.NET infer a field's type from a promise as it does from a task. Its only hook for that is a global attribute.</summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Property | AttributeTargets.Field)]
internal sealed class PromiseTypesAttribute : GraphQLAttribute
{
    private static readonly Type[] s_lists =
    [
        typeof(IEnumerable<>), typeof(IList<>), typeof(List<>), typeof(ICollection<>),
        typeof(IReadOnlyCollection<>), typeof(IReadOnlyList<>), typeof(HashSet<>), typeof(ISet<>),
    ];

    // Before the attributes of the member, which may refine what is found here.
    public override float Priority => 0;

    // As a method that returns a task with no value is left out.
    public override bool ShouldInclude(MemberInfo memberInfo, bool? isInputType) =>
        (memberInfo as MethodInfo)?.ReturnType != typeof(Promise) || memberInfo.IsDefined(typeof(OutputTypeAttribute));

    public override void Modify(TypeInformation typeInformation)
    {
        var info = typeInformation;
        if (info.IsInputType || ValueTypeOf(info.Type) is null)
        {
            return;
        }

        var nullability = new NullabilityInfoContext();
        var level = info.MemberInfo switch
        {
            MethodInfo method => nullability.Create(method.ReturnParameter),
            PropertyInfo property => nullability.Create(property),
            var field => nullability.Create((FieldInfo)field),
        };
        (info.IsList, info.ListIsNullable, info.IsNullable) = (false, false, false);
        for (Type? type = level.Type; type is not null;)
        {
            info.IsNullable |= level is null ? !type.IsValueType : level.ReadState != NullabilityState.NotNull;
            info.Type = Nullable.GetUnderlyingType(type) ?? type;
            type = ValueTypeOf(info.Type) ?? TaskValueOf(info.Type);
            if (type is null && !info.IsList && (type = ItemTypeOf(info.Type)) is not null)
            {
                (info.IsList, info.ListIsNullable, info.IsNullable) = (true, info.IsNullable, false);
            }

            level = level?.ElementType ?? level?.GenericTypeArguments.FirstOrDefault(argument => argument.Type == type);
        }

        if (info.MemberInfo.IsDefined(typeof(RequiredAttribute), inherit: false))
        {
            (info.ListIsNullable, info.IsNullable) = (false, info.IsList && info.IsNullable);
        }
    }

    private static Type? ValueTypeOf(Type type) => type.GetInterfaces().Prepend(type).Select(each => ArgumentOf(each, typeof(IThenable<>))).FirstOrDefault(value => value is not null);

    private static Type? TaskValueOf(Type type) => ArgumentOf(type, typeof(Task<>), typeof(ValueTask<>), typeof(GraphQL.DataLoader.IDataLoaderResult<>));

    private static Type? ItemTypeOf(Type type) => type.IsArray ? type.GetElementType() : ArgumentOf(type, s_lists);

    private static Type? ArgumentOf(Type type, params ReadOnlySpan<Type> definitions)
    {
        foreach (var definition in definitions)
        {
            if (type.IsGenericType && type.GetGenericTypeDefinition() == definition)
            {
                return type.GenericTypeArguments[0];
            }
        }

        return null;
    }
}
