using GraphQL.Builders;
using GraphQL.Types;

namespace Promises.Relay;

/// <summary>Adds fields to a query or mutation type, whatever its source type, so that callers need not name that.</summary>
internal static class RootFields
{
    public static FieldBuilder<object?, object> Add<TGraphType>(IObjectGraphType root, string name)
        where TGraphType : IGraphType
    {
        var builder = FieldBuilder<object?, object>.Create(name, typeof(TGraphType));
        root.AddField(builder.FieldType);
        return builder;
    }
}
