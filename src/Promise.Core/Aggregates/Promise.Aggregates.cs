namespace Promises;

// The statics that make one promise from many. Each is one call of Aggregate.
public partial class Promise
{
    /// <summary>Waits for every promise, and gives their values in input order. The first rejection rejects the result at once.</summary>
    /// <param name="promises">
    /// The inputs, enumerated once, now. Each counts as handled. A null element, or an enumerator that throws, rejects the result.
    /// </param>
    /// <exception cref="ArgumentNullException"><paramref name="promises"/> is null.</exception>
    public static Promise<T[]> All<T>(IEnumerable<Promise<T>> promises) =>
        Aggregate<T[]>.Start(promises, EndedBy.Rejection, static inputs =>
        {
            var values = new T[inputs.Length];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = Inputs.ValueOf<T>(inputs[i]);
            }

            return values;
        });

    /// <inheritdoc cref="All{T}(IEnumerable{Promise{T}})"/>
    public static Promise<T[]> All<T>(params Promise<T>[] promises) => All((IEnumerable<Promise<T>>)promises);

    /// <inheritdoc cref="All{T}(IEnumerable{Promise{T}})"/>
    public static Promise<T[]> All<T>(IEnumerable<Task<T>> promises, Lesser _ = default) =>
        All(Guard.NotNull(promises).Select(task => task?.ToPromise()!));

    /// <inheritdoc cref="All{T}(IEnumerable{Promise{T}})"/>
    public static Promise<T[]> All<T>(IEnumerable<IThenable<T>> promises) => All(Guard.NotNull(promises).Select(thenable => thenable?.ToPromise()!));

    /// <summary>Waits for every promise. The first rejection rejects the result at once.</summary>
    /// <inheritdoc cref="All{T}(IEnumerable{Promise{T}})"/>
    public static Promise All(IEnumerable<Promise> promises) => Aggregate<NoValue>.Start(promises, EndedBy.Rejection, static _ => default);

    /// <inheritdoc cref="All(IEnumerable{Promise})"/>
    public static Promise All(params Promise[] promises) => All((IEnumerable<Promise>)promises);

    /// <summary>Passes each item through <see cref="Cast"/>, and gives the values in input order. The first rejection rejects the result at once.</summary>
    /// <param name="items">Promises, thenables, tasks and plain values, null among them. An enumerator that throws rejects the result.</param>
    /// <exception cref="ArgumentNullException"><paramref name="items"/> is null.</exception>
    public static Promise<object?[]> All(IEnumerable<object?> items) => All(Guard.NotNull(items).Select(Cast));

    /// <summary>Waits for every promise, and gives their outcomes in input order. No input rejects the result.</summary>
    /// <inheritdoc cref="All{T}(IEnumerable{Promise{T}})"/>
    public static Promise<Settlement<T>[]> AllSettled<T>(IEnumerable<Promise<T>> promises) =>
        Aggregate<Settlement<T>[]>.Start(promises, EndedBy.Neither, static inputs => Array.ConvertAll(inputs, static input =>
            input.State == PromiseState.Fulfilled ? Settlement.Fulfilled(Inputs.ValueOf<T>(input)) : Settlement.Rejected<T>(input.Reason)));

    /// <inheritdoc cref="AllSettled{T}(IEnumerable{Promise{T}})"/>
    public static Promise<Settlement<T>[]> AllSettled<T>(params Promise<T>[] promises) => AllSettled((IEnumerable<Promise<T>>)promises);

    /// <inheritdoc cref="AllSettled{T}(IEnumerable{Promise{T}})"/>
    public static Promise<Settlement[]> AllSettled(IEnumerable<Promise> promises) =>
        Aggregate<Settlement[]>.Start(promises, EndedBy.Neither, static inputs => Array.ConvertAll(inputs, static input =>
            input.State == PromiseState.Fulfilled ? Settlement.Fulfilled() : Settlement.Rejected(input.Reason)));

    /// <inheritdoc cref="AllSettled{T}(IEnumerable{Promise{T}})"/>
    public static Promise<Settlement[]> AllSettled(params Promise[] promises) => AllSettled((IEnumerable<Promise>)promises);

    /// <summary>
    /// Settles as the first promise to settle; among those settled already, the first in input order. With no input it
    /// stays pending. The losers keep no reference to the result.
    /// </summary>
    /// <inheritdoc cref="All{T}(IEnumerable{Promise{T}})"/>
    public static Promise<T> Race<T>(IEnumerable<Promise<T>> promises) => Aggregate<T>.Start(promises, EndedBy.Either);

    /// <inheritdoc cref="Race{T}(IEnumerable{Promise{T}})"/>
    public static Promise<T> Race<T>(params Promise<T>[] promises) => Aggregate<T>.Start(promises, EndedBy.Either);

    /// <inheritdoc cref="Race{T}(IEnumerable{Promise{T}})"/>
    public static Promise Race(IEnumerable<Promise> promises) => Aggregate<NoValue>.Start(promises, EndedBy.Either);

    /// <inheritdoc cref="Race{T}(IEnumerable{Promise{T}})"/>
    public static Promise Race(params Promise[] promises) => Aggregate<NoValue>.Start(promises, EndedBy.Either);

    /// <summary>
    /// Fulfils as the first promise to fulfil. If none does, or there is none, it is rejected with an
    /// <see cref="AggregateException"/> of every reason in input order. The losers keep no reference to the result.
    /// </summary>
    /// <inheritdoc cref="All{T}(IEnumerable{Promise{T}})"/>
    public static Promise<T> Any<T>(IEnumerable<Promise<T>> promises) => Aggregate<T>.Start(promises, EndedBy.Fulfilment);

    /// <inheritdoc cref="Any{T}(IEnumerable{Promise{T}})"/>
    public static Promise<T> Any<T>(params Promise<T>[] promises) => Aggregate<T>.Start(promises, EndedBy.Fulfilment);

    /// <inheritdoc cref="Any{T}(IEnumerable{Promise{T}})"/>
    public static Promise Any(IEnumerable<Promise> promises) => Aggregate<NoValue>.Start(promises, EndedBy.Fulfilment);

    /// <inheritdoc cref="Any{T}(IEnumerable{Promise{T}})"/>
    public static Promise Any(params Promise[] promises) => Aggregate<NoValue>.Start(promises, EndedBy.Fulfilment);

    /// <summary>
    /// Waits for every promise of a dictionary, and gives their values under the same keys. The first rejection rejects
    /// the result. The comparer of a <see cref="Dictionary{TKey, TValue}"/> is kept, and is called on the current scheduler.
    /// </summary>
    /// <inheritdoc cref="All{T}(IEnumerable{Promise{T}})"/>
    public static Promise<Dictionary<TKey, TValue>> ForDictionary<TKey, TValue>(IEnumerable<KeyValuePair<TKey, Promise<TValue>>> promises)
        where TKey : notnull
    {
        var comparer = (Guard.NotNull(promises) as Dictionary<TKey, Promise<TValue>>)?.Comparer;
        var keys = new List<TKey>();
        var values = All(promises.Select(pair =>
        {
            keys.Add(pair.Key);
            return pair.Value;
        }));

        return values.Then(settled =>
        {
            var dictionary = new Dictionary<TKey, TValue>(keys.Count, comparer);
            for (var i = 0; i < settled.Length; i++)
            {
                dictionary.Add(keys[i], settled[i]);
            }

            return dictionary;
        });
    }

    /// <summary>Waits for promises of different types, and gives their values as a tuple. The first rejection rejects the result at once.</summary>
    /// <remarks>As with <c>All</c>, each input counts as handled, and a null one rejects the result.</remarks>
    public static Promise<(T1, T2)> Join<T1, T2>(
        Promise<T1> first, Promise<T2> second) =>
        Aggregate<(T1, T2)>.Start(new Promise[] { first, second }, EndedBy.Rejection, static p =>
            (Inputs.ValueOf<T1>(p[0]), Inputs.ValueOf<T2>(p[1])));

    /// <inheritdoc cref="Join{T1, T2}"/>
    public static Promise<(T1, T2, T3)> Join<T1, T2, T3>(
        Promise<T1> first, Promise<T2> second, Promise<T3> third) =>
        Aggregate<(T1, T2, T3)>.Start(new Promise[] { first, second, third }, EndedBy.Rejection, static p =>
            (Inputs.ValueOf<T1>(p[0]), Inputs.ValueOf<T2>(p[1]), Inputs.ValueOf<T3>(p[2])));

    /// <inheritdoc cref="Join{T1, T2}"/>
    public static Promise<(T1, T2, T3, T4)> Join<T1, T2, T3, T4>(
        Promise<T1> first, Promise<T2> second, Promise<T3> third, Promise<T4> fourth) =>
        Aggregate<(T1, T2, T3, T4)>.Start(new Promise[] { first, second, third, fourth }, EndedBy.Rejection, static p =>
            (Inputs.ValueOf<T1>(p[0]), Inputs.ValueOf<T2>(p[1]), Inputs.ValueOf<T3>(p[2]), Inputs.ValueOf<T4>(p[3])));

    /// <inheritdoc cref="Join{T1, T2}"/>
    public static Promise<(T1, T2, T3, T4, T5)> Join<T1, T2, T3, T4, T5>(
        Promise<T1> first, Promise<T2> second, Promise<T3> third, Promise<T4> fourth, Promise<T5> fifth) =>
        Aggregate<(T1, T2, T3, T4, T5)>.Start(new Promise[] { first, second, third, fourth, fifth }, EndedBy.Rejection, static p =>
            (Inputs.ValueOf<T1>(p[0]), Inputs.ValueOf<T2>(p[1]), Inputs.ValueOf<T3>(p[2]), Inputs.ValueOf<T4>(p[3]), Inputs.ValueOf<T5>(p[4])));

    /// <inheritdoc cref="Join{T1, T2}"/>
    public static Promise<(T1, T2, T3, T4, T5, T6)> Join<T1, T2, T3, T4, T5, T6>(
        Promise<T1> first, Promise<T2> second, Promise<T3> third, Promise<T4> fourth, Promise<T5> fifth, Promise<T6> sixth) =>
        Aggregate<(T1, T2, T3, T4, T5, T6)>.Start(new Promise[] { first, second, third, fourth, fifth, sixth }, EndedBy.Rejection, static p =>
            (Inputs.ValueOf<T1>(p[0]), Inputs.ValueOf<T2>(p[1]), Inputs.ValueOf<T3>(p[2]), Inputs.ValueOf<T4>(p[3]), Inputs.ValueOf<T5>(p[4]), Inputs.ValueOf<T6>(p[5])));

    /// <inheritdoc cref="Join{T1, T2}"/>
    public static Promise<(T1, T2, T3, T4, T5, T6, T7)> Join<T1, T2, T3, T4, T5, T6, T7>(
        Promise<T1> first, Promise<T2> second, Promise<T3> third, Promise<T4> fourth, Promise<T5> fifth, Promise<T6> sixth, Promise<T7> seventh) =>
        Aggregate<(T1, T2, T3, T4, T5, T6, T7)>.Start(new Promise[] { first, second, third, fourth, fifth, sixth, seventh }, EndedBy.Rejection, static p =>
            (Inputs.ValueOf<T1>(p[0]), Inputs.ValueOf<T2>(p[1]), Inputs.ValueOf<T3>(p[2]), Inputs.ValueOf<T4>(p[3]), Inputs.ValueOf<T5>(p[4]), Inputs.ValueOf<T6>(p[5]), Inputs.ValueOf<T7>(p[6])));
}
