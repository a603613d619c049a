namespace Promises.Relay;

/// <summary>How much one field of a request may ask for, how batches run, and how long a request waits for its work to stop.</summary>
public sealed class RelayOptions
{
    private static readonly TimeSpan s_longestTimer = TimeSpan.FromMilliseconds(uint.MaxValue - 1);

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

    /// <summary>
    /// The <c>first</c> of a connection that was given neither <c>first</c> nor <c>last</c>, or its <c>last</c> if it pages only backwards.
    /// It is cut to the field's limit. With null, the default, such a connection is asked for everything.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is less than 1.</exception>
    public int? DefaultPageSize
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value ?? 1, 1, nameof(value));
            field = value;
        }
    }

    /// <summary>
    /// Whether the batch functions of a request run one at a time, so that they can share one <c>DbContext</c>. The default is false.
    /// A batch that has to wait stays whole. Other uses of the context go in <see cref="DatabaseExtensions.InTurn{T}(GraphQL.IResolveFieldContext, Func{Promise{T}})"/>.
    /// </summary>
    public bool SerialBatches { get; set; }

    /// <summary>
    /// How long a request waits for leftover work, once its reply is complete or it is cancelled, times out or fails. A write in a
    /// mutation waits as long. After that it logs a warning and goes on, though its work may still be using its services. The default is 10 seconds.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is neither <see cref="Timeout.InfiniteTimeSpan"/> nor between zero and 49 days.</exception>
    public TimeSpan StopTimeout
    {
        get;
        set
        {
            if (value != Timeout.InfiniteTimeSpan)
            {
                ArgumentOutOfRangeException.ThrowIfLessThan(value, TimeSpan.Zero);
                ArgumentOutOfRangeException.ThrowIfGreaterThan(value, s_longestTimer);
            }

            field = value;
        }
    } = TimeSpan.FromSeconds(10);
}
