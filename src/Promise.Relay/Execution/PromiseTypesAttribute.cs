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

    // This runs before the member's own attributes, which may refine what it finds.
    public override float Priority => 0;

    // A method that returns a promise with no value is no field, just as one that returns a task with no value is none.
    public override bool ShouldInclude(MemberInfo memberInfo, bool? isInputType) =>
        (memberInfo as MethodInfo)?.ReturnType != typeof(Promise) || memberInfo.IsDefined(typeof(OutputTypeAttribute));

    public override void Modify(TypeInformation typeInformation)
    {
        if (typeInformation.IsInputType || ValueTypeOf(typeInformation.Type) is null)
        {
            return;
        }

        Unwrap(typeInformation);
        if (typeInformation.MemberInfo.IsDefined(typeof(RequiredAttribute), inherit: false))
        {
            MakeRequired(typeInformation);
        }
    }

    // Peels promises, tasks and at most one list off the member's type. The result is nullable if any layer round it is.
    private static void Unwrap(TypeInformation info)
    {
        info.IsList = false;
        info.ListIsNullable = false;
        info.IsNullable = false;

        // The annotations of a layer are unknown, and so null, below a class that derives from a promise.
        NullabilityInfo? annotations = AnnotationsOf(info.MemberInfo);
        var layer = annotations.Type;
        while (true)
        {
            info.IsNullable |= annotations is null ? !layer.IsValueType : annotations.ReadState != NullabilityState.NotNull;
            info.Type = Nullable.GetUnderlyingType(layer) ?? layer;

            var awaited = ValueTypeOf(info.Type) ?? TaskValueOf(info.Type);
            var item = info.IsList ? null : ItemTypeOf(info.Type);
            if (awaited is not null)
            {
                layer = awaited;
            }
            else if (item is not null)
            {
                // What was found so far describes the list. Start afresh for its items.
                layer = item;
                info.IsList = true;
                info.ListIsNullable = info.IsNullable;
                info.IsNullable = false;
            }
            else
            {
                return;
            }

            annotations = annotations?.ElementType ?? annotations?.GenericTypeArguments.FirstOrDefault(argument => argument.Type == layer);
        }
    }

    private static void MakeRequired(TypeInformation info)
    {
        if (info.IsList)
        {
            info.ListIsNullable = false;
        }
        else
        {
            info.IsNullable = false;
        }
    }

    private static NullabilityInfo AnnotationsOf(MemberInfo member) => member switch
    {
        MethodInfo method => new NullabilityInfoContext().Create(method.ReturnParameter),
        PropertyInfo property => new NullabilityInfoContext().Create(property),
        _ => new NullabilityInfoContext().Create((FieldInfo)member),
    };

    private static Type? ValueTypeOf(Type type) => type.GetInterfaces()
        .Prepend(type)
        .Select(candidate => ArgumentOf(candidate, typeof(IThenable<>)))
        .FirstOrDefault(value => value is not null);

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
