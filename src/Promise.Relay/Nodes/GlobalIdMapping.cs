using System.Numerics;
using GraphQL;
using GraphQL.Types;

namespace Promises.Relay;

/// <summary>Makes a <see cref="GlobalId"/> an <c>ID</c>, unless the application has a graph type or a conversion of its own for it.</summary>
internal sealed class GlobalIdMapping : IGraphTypeMappingProvider
{
    // GraphQL.NET keeps its conversions for the whole process.
    public static void AddConversions()
    {
        foreach (var type in new[] { typeof(string), typeof(int), typeof(long), typeof(BigInteger), typeof(Guid) })
        {
            if (ValueConverter.GetConversion(type, typeof(GlobalId)) is null)
            {
                ValueConverter.Register(type, typeof(GlobalId), value => GlobalId.TryParse(value as string, out var id) ? id : throw ClientErrors.MalformedId());
            }
        }
    }

    // Automatic mappings would make an object of it.
    public Type? GetGraphTypeFromClrType(Type clrType, bool isInputType, Type? preferredGraphType) =>
        clrType == typeof(GlobalId)
        && (preferredGraphType is null
            || preferredGraphType == typeof(AutoRegisteringObjectGraphType<GlobalId>)
            || preferredGraphType == typeof(AutoRegisteringInputObjectGraphType<GlobalId>))
            ? typeof(IdGraphType)
            : preferredGraphType;
}
