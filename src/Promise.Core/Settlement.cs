namespace Promises;

/// <summary>How a promise with no value settled. The default instance is pending.</summary>
public readonly struct Settlement
{
    private readonly Exception? _reason;

    private Settlement(PromiseState state, Exception? reason)
    {
        State = state;
        _reason = reason;
    }

    /// <summary>Fulfilled or rejected; pending only for the default instance.</summary>
    public PromiseState State { get; }

    /// <summary>Whether the promise was fulfilled.</summary>
    public bool IsFulfilled => State == PromiseState.Fulfilled;

    /// <summary>Whether the promise was rejected.</summary>
    public bool IsRejected => State == PromiseState.Rejected;

    /// <summary>Why the promise was rejected.</summary>
    /// <exception cref="InvalidOperationException">It was not rejected.</exception>
    public Exception Reason => _reason ?? throw new InvalidOperationException($"A settlement that is {State} has no Reason.");

    /// <summary>A fulfilled settlement with no value.</summary>
    public static Settlement Fulfilled() => new(PromiseState.Fulfilled, null);

    /// <summary>A fulfilled settlement.</summary>
    public static Settlement<T> Fulfilled<T>(T value) => new(Fulfilled(), value);

    /// <summary>A rejected settlement.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="reason"/> is null.</exception>
    public static Settlement Rejected(Exception reason) => new(PromiseState.Rejected, Guard.NotNull(reason));

    /// <inheritdoc cref="Rejected(Exception)"/>
    public static Settlement<T> Rejected<T>(Exception reason) => new(Rejected(reason), default!);

    /// <summary>The state, with the reason if there is one.</summary>
    public override string ToString() => _reason is null ? $"{State}" : $"{State}: {_reason.GetType().Name}: {Reasons.MessageOf(_reason)}";
}

/// <summary>How a promise settled: with a value or with a reason. The default instance is pending.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
public readonly struct Settlement<T>
{
    private readonly Settlement _outcome;
    private readonly T _value;

    internal Settlement(Settlement outcome, T value)
    {
        _outcome = outcome;
        _value = value;
    }

    /// <inheritdoc cref="Settlement.State"/>
    public PromiseState State => _outcome.State;

    /// <inheritdoc cref="Settlement.IsFulfilled"/>
    public bool IsFulfilled => _outcome.IsFulfilled;

    /// <inheritdoc cref="Settlement.IsRejected"/>
    public bool IsRejected => _outcome.IsRejected;

    /// <summary>The value that the promise was fulfilled with.</summary>
    /// <exception cref="InvalidOperationException">It was not fulfilled. A reason is the inner exception.</exception>
    public T Value => IsFulfilled
        ? _value
        : throw new InvalidOperationException($"A settlement that is {State} has no Value.", IsRejected ? Reason : null);

    /// <inheritdoc cref="Settlement.Reason"/>
    public Exception Reason => _outcome.Reason;

    /// <summary>The state, with the value or the reason.</summary>
    public override string ToString() => IsFulfilled ? $"{State}: {_value?.ToString() ?? "null"}" : _outcome.ToString();
}
