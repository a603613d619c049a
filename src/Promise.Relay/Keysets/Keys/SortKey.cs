using System.Linq.Expressions;

namespace Promises.Relay;

/// <summary>One key of an order: the expression that gives it, its direction, and how a cursor holds its values.</summary>
internal sealed record SortKey
{
    private readonly LambdaExpression _selector;
    private readonly Lazy<Func<object?, object?>> _read;

    /// <exception cref="ArgumentException">A cursor cannot hold the key.</exception>
    public SortKey(LambdaExpression key, bool ascends)
    {
        ArgumentNullException.ThrowIfNull(key);
        _selector = KeySimplifier.Simplify(key);
        _read = new(() => KeyReader.Compile(_selector));

        var type = Nullable.GetUnderlyingType(_selector.ReturnType) ?? _selector.ReturnType;
        Format = KeyFormat.For(type) ?? throw new ArgumentException(
            $"A cursor cannot hold {this}, which is a {type}. A key is a string, number, bool, char, enum, Guid, date, time or byte array, "
            + "a type that wraps one of those, or a type that System.Text.Json can write and read back.",
            nameof(key));
        Ascends = ascends;
        IsNullable = KeyNullability.IsDeclaredNullable(_selector.Body);
    }

    public bool Ascends { get; }

    public KeyFormat Format { get; }

    /// <summary>Whether a row may lack the key. To allow for a null that never comes costs time; not to allow for one would lose rows.</summary>
    public bool IsNullable { get; private init; }

    /// <summary>This key for the rows of one query, which may make it null where the C# types say that it is not.</summary>
    public SortKey For(Expression query) => this with { IsNullable = IsNullable || !KeyNullability.IsNeverNull(_selector, query) };

    /// <summary>The key of a row in a query. Its type admits null, since any value from a database may be one.</summary>
    public Expression Of(Expression row) => Terms.AsNullable(Terms.Apply(_selector, row));

    /// <summary>A value of this key as a parameter of a statement.</summary>
    public Expression Parameter(object value) => Terms.Parameter(value, Terms.NullableOf(_selector.ReturnType));

    /// <summary>Works the key out in .NET, for a row that no database has sorted.</summary>
    public object? Read(object? row)
    {
        try
        {
            return _read.Value(row);
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"The key {this} cannot be read from a fetched row. It must use only what the query loads.", error);
        }
    }

    /// <summary>The JSON of a value, as it stands in a cursor.</summary>
    public string Write(object? value)
    {
        if (value is not null)
        {
            return Format.Write(value, this);
        }

        return IsNullable ? "null" : throw new InvalidOperationException($"The key {this} is null in a row, but is not declared nullable.");
    }

    /// <summary>Such as "row.Name". The cursors of <c>FromQuery</c> hold a hash of this text, so it must not change.</summary>
    public override string ToString() => _selector.Body.ToString();
}
