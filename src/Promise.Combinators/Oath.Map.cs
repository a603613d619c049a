using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// The combinators that call back with the value of each promise.
public static partial class Oath
{
    /// <include file="Docs.xml" path="docs/Map/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, Func<T, Promise<TResult>?> map) =>
        Promise.All(ThenEach(promises, map, static (promise, map) => promise.Then(map)));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, Func<T, Promise?> map) =>
        Promise.All(ThenEach(promises, map, static (promise, map) => promise.Then(map)));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, in Func<T, IThenable<TResult>?> map) =>
        Promise.All(ThenEach(promises, map, static (promise, map) => promise.Then(map)));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, in Func<T, Task<TResult>> map) =>
        Promise.All(ThenEach(promises, map, static (promise, map) => promise.Then(map)));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, Task> map) =>
        Promise.All(ThenEach(promises, map, static (promise, map) => promise.Then(map)));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, in Func<T, ValueTask<TResult>> map) =>
        Promise.All(ThenEach(promises, map, static (promise, map) => promise.Then(map)));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, ValueTask> map) =>
        Promise.All(ThenEach(promises, map, static (promise, map) => promise.Then(map)));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, in Func<T, TResult> map) =>
        Promise.All(ThenEach(promises, map, static (promise, map) => promise.Then(map)));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, IThenable?> map) =>
        Promise.All(ThenEach(promises, map, static Promise (promise, map) => promise.Then(map)));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, ValueType?> map) =>
        Promise.All(ThenEach(promises, map, static Promise (promise, map) => promise.Then(map)));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Action<T> map) =>
        Promise.All(ThenEach(promises, map, static (promise, map) => promise.Then(map)));

    /// <include file="Docs.xml" path="docs/Filter/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, Func<T, Promise<bool>?> predicate) =>
        KeepIf(promises, predicate, static (promise, predicate) => promise.Then(predicate));

    /// <include file="Docs.xml" path="docs/Filter/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, in Func<T, IThenable<bool>?> predicate) =>
        KeepIf(promises, predicate, static (promise, predicate) => promise.Then(predicate));

    /// <include file="Docs.xml" path="docs/Filter/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, in Func<T, Task<bool>> predicate) =>
        KeepIf(promises, predicate, static (promise, predicate) => promise.Then(predicate));

    /// <include file="Docs.xml" path="docs/Filter/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, in Func<T, ValueTask<bool>> predicate) =>
        KeepIf(promises, predicate, static (promise, predicate) => promise.Then(predicate));

    /// <include file="Docs.xml" path="docs/Filter/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, in Func<T, bool> predicate) =>
        KeepIf(promises, predicate, static (promise, predicate) => promise.Then(predicate));

    /// <include file="Docs.xml" path="docs/Reduce/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, Func<TSum, T, Promise<TSum>?> reducer) =>
        Fold(promises, seed, reducer, Promise.Resolve);

    /// <include file="Docs.xml" path="docs/Reduce/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, in Func<TSum, T, IThenable<TSum>?> reducer) =>
        Fold(promises, seed, reducer, Promise.Resolve);

    /// <include file="Docs.xml" path="docs/Reduce/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, in Func<TSum, T, Task<TSum>> reducer) =>
        Fold(promises, seed, reducer, Promise.Resolve);

    /// <include file="Docs.xml" path="docs/Reduce/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, in Func<TSum, T, ValueTask<TSum>> reducer) =>
        Fold(promises, seed, reducer, Promise.Resolve);

    /// <include file="Docs.xml" path="docs/Reduce/*"/>
    /// <include file="Docs.xml" path="docs/List/*"/>
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, in Func<TSum, T, TSum> reducer) =>
        Fold(promises, seed, reducer, Promise.Resolve);

    private static IEnumerable<TPromise> ThenEach<T, TCallback, TPromise>(
        IEnumerable<IThenable<T>> promises, TCallback map, Func<Promise<T>, TCallback, TPromise> then)
    {
        Guard.NotNull(map);
        return Inputs.Promises(promises).Select(promise => promise is null ? default! : then(promise, map));
    }

    private static Promise<T[]> KeepIf<T, TCallback>(
        IEnumerable<IThenable<T>> promises, TCallback predicate, Func<Promise<T>, TCallback, Promise<bool>> then)
    {
        Guard.NotNull(predicate);
        var inputs = Inputs.Read(Inputs.Promises(promises), out var failure);
        return failure is not null
            ? Promise.Reject<T[]>(failure)
            : Promise.All(inputs.ConvertAll(input => then(input, predicate)))
                .Then(keep => inputs.Where((_, index) => keep[index]).Select(static input => input.Value).ToArray());
    }

    private static Promise<TSum> Fold<T, TSum, TReturn>(
        IEnumerable<IThenable<T>> promises, TSum seed, Func<TSum, T, TReturn> reducer, Func<TReturn, Promise<TSum>> follow)
    {
        Guard.NotNull(reducer);
        var inputs = Inputs.Read(Inputs.Promises(promises), out var failure);
        return failure is not null ? Promise.Reject<TSum>(failure) : Promise.Resolve(seed).Then(first => From(0, first));

        Promise<TSum> From(int index, TSum sum) => index == inputs.Count
            ? Promise.Resolve(sum)
            : inputs[index].Then(value => follow(reducer(sum, value))).Then(next => From(index + 1, next));
    }
}
