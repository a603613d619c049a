using System.Numerics;
using GraphQL;
using GraphQL.Types;

namespace Promises.Relay;

/// <summary>Makes a <see cref="GlobalId"/> an <c>ID</c>, unless the application has a graph type or a conversion of its own for it.</summary>
internal sealed class GlobalIdMapping : IGraphTypeMappingProvider
{
    /// <summary>Lets each .NET type that an <c>ID</c> can arrive as be read as a global id. GraphQL.NET keeps conversions for the whole process.</summary>
    public static void AddConversions()
    {
        foreach (var type in new[] { typeof(string), typeof(int), typeof(long), typeof(BigInteger), typeof(Guid) })
        {
            if (ValueConverter.GetConversion(type, typeof(GlobalId)) is null)
            {
                ValueConverter.Register(type, typeof(GlobalId), value => Parse(value));
            }
        }
    }

    public Type? GetGraphTypeFromClrType(Type clrType, bool isInputType, Type? preferredGraphType) =>
        clrType == typeof(GlobalId) && !IsChosenByApplication(preferredGraphType) ? typeof(IdGraphType) : preferredGraphType;

    private static GlobalId Parse(object value) => GlobalId.TryParse(value as string, out var id) ? id : throw ClientErrors.MalformedId();

    // GraphQL.NET's automatic mappings offer an object type for any class or struct. That is nobody's choice.
    private static bool IsChosenByApplication(Type? graphType) => graphType is not null
        && graphType != typeof(AutoRegisteringObjectGraphType<GlobalId>)
        && graphType != typeof(AutoRegisteringInputObjectGraphType<GlobalId>);
}
