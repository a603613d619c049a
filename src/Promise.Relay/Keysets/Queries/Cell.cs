using System.Linq.Expressions;

namespace Promises.Relay;

/// <summary>
/// What a paging statement selects: any number of typed values, as a linked list. It serves as an anonymous type would, so a provider
/// can filter and sort by its members, which it cannot do by the items of an array.
/// </summary>
internal abstract class Cell
{
    protected abstract object? Boxed { get; }

    protected abstract Cell? Rest { get; }

    /// <summary>The expression that makes a list of these values.</summary>
    public static Expression Of(params ReadOnlySpan<Expression> values)
    {
        var next = values.Length > 1 ? Of(values[1..]) : null;
        var type = typeof(Cell<,>).MakeGenericType(values[0].Type, next?.Type ?? typeof(Cell));
        List<MemberBinding> members = [Expression.Bind(type.GetProperty(nameof(Cell<,>.Value))!, values[0])];
        if (next is not null)
        {
            members.Add(Expression.Bind(type.GetProperty(nameof(Cell<,>.Next))!, next));
        }

        return Expression.MemberInit(Expression.New(type), members);
    }

    /// <summary>The expression that reads one value of a list.</summary>
    public static Expression At(Expression cells, int index) => index == 0
        ? Expression.Property(cells, nameof(Cell<,>.Value))
        : At(Expression.Property(cells, nameof(Cell<,>.Next)), index - 1);

    public object?[] ToArray() => Rest is null ? [Boxed] : [Boxed, .. Rest.ToArray()];
}

internal sealed class Cell<TValue, TNext> : Cell
    where TNext : Cell
{
    public TValue? Value { get; set; }

    public TNext? Next { get; set; }

    protected override object? Boxed => Value;

    protected override Cell? Rest => Next;
}
