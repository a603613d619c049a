using System.Collections;
using GraphQL;
using GraphQL.Types;
using GraphQL.Types.Relay.DataObjects;
using GraphQL.Validation.Complexity;

namespace Promises.Relay;

/// <summary>Stands between a connection field and its resolver: it reads the paging arguments, and applies the default size and the limit. It is kept in the field's metadata.</summary>
internal sealed class ConnectionField(FieldType field, int? maxPageSize)
{
    public const string Mark = "Promises.Relay.Connection";
    public const string First = "first", After = "after", Last = "last", Before = "before";

    /// <summary>Has GraphQL.NET's complexity analyzer count the default size where it would guess the length of a page.</summary>
    public static void CountDefaultPages(ComplexityOptions options, Settings settings)
    {
        var usual = options.DefaultComplexityImpactDelegate;
        options.DefaultComplexityImpactDelegate = list =>
        {
            var impact = usual(list);
            var isList = list.FieldDefinition.ResolvedType is ListGraphType or NonNullGraphType { ResolvedType: ListGraphType };
            if (!isList || list.Parent is not { } parent || parent.FieldDefinition.GetMetadata<ConnectionField?>(Mark) is not { } connection)
            {
                return impact;
            }

            var hasSize = parent.GetArgument<object?>(First) is not null || parent.GetArgument<object?>(Last) is not null;
            return hasSize ? impact : new(impact.FieldImpact, connection.DefaultSize(settings)!.Value);
        };
    }

    public object? Resolve<TSource>(IResolveFieldContext<TSource> context, Func<IResolveFieldContext<TSource>, ConnectionArgs, object?> resolve)
    {
        // A field with a limit of its own works under any execution strategy.
        var settings = (maxPageSize is null ? RequestState.Of(context) : RequestState.Find(context.ExecutionContext))?.Settings;
        var limit = maxPageSize ?? settings!.MaxPageSize;
        var args = new ConnectionArgs(Size(First), context.GetArgument<string?>(After), Size(Last), context.GetArgument<string?>(Before));
        args.ThrowIfNegative();
        if (args is not { First: null, Last: null })
        {
            return resolve(context, args);
        }

        var size = settings is null ? null : DefaultSize(settings);
        var pagesOnlyBackward = field.Arguments?.Find(First) is null;
        var withDefault = pagesOnlyBackward ? args with { Last = size } : args with { First = size };
        return WithinLimit(resolve(context, withDefault), limit);

        int? Size(string name) => context.GetArgument<int?>(name) switch
        {
            { } size when size > limit => throw ClientErrors.PageTooLarge(name, size, limit),
            var size => size,
        };
    }

    private static async Promise<object?> WithinLimit(object? result, int limit)
    {
        var page = await Promise.Cast(result);

        // By name, as GraphQL.NET itself reads it: its connections have no base type that is not generic.
        var edges = page?.GetType().GetProperty(nameof(Connection<>.Edges))?.GetValue(page) as IEnumerable;
        if (edges?.Cast<object>().Count() > limit)
        {
            throw ClientErrors.PageSizeNeeded(limit);
        }

        return page;
    }

    private int? DefaultSize(Settings settings) => settings.DefaultPageSize is { } size ? Math.Min(size, maxPageSize ?? settings.MaxPageSize) : null;
}
