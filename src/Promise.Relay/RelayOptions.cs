namespace Promises.Relay;

/// <summary>How much one field of a request may ask for. Past a limit the field fails with an error that states it.</summary>
public sealed class RelayOptions
{
    /// <summary>The most edges in one page of a connection, unless the field sets its own limit. The default is 10,000.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is less than 1.</exception>
    public int MaxPageSize
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            field = value;
        }
    } = 10_000;

    /// <summary>The most ids given to <c>nodes</c>, or keys to a plural identifying root field. The default is 10,000.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is less than 1.</exception>
    public int MaxIds
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            field = value;
        }
    } = 10_000;
}
