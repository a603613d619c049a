using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// The combinators that call back with the value of each promise.
public static partial class Oath
{
    /// <include file="Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, Func<T, Promise<TResult>?> map) =>
        ThenEach(promises, map, static (promise, map) => promise.Then(map));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, Func<T, Promise?> map) =>
        ThenEach(promises, map, static (promise, map) => promise.Then(map));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, in Func<T, IThenable<TResult>?> map) =>
        ThenEach(promises, map, static (promise, map) => promise.Then(map));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, in Func<T, Task<TResult>> map) =>
        ThenEach(promises, map, static (promise, map) => promise.Then(map));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, Task> map) =>
        ThenEach(promises, map, static (promise, map) => promise.Then(map));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, in Func<T, ValueTask<TResult>> map) =>
        ThenEach(promises, map, static (promise, map) => promise.Then(map));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, ValueTask> map) =>
        ThenEach(promises, map, static (promise, map) => promise.Then(map));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, in Func<T, TResult> map) =>
        ThenEach(promises, map, static (promise, map) => promise.Then(map));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, IThenable?> map) =>
        ThenEach(promises, map, static Promise (promise, map) => promise.Then(map));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, ValueType?> map) =>
        ThenEach(promises, map, static Promise (promise, map) => promise.Then(map));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    /// <include file="Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-1)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, object?> map, Lesser _ = default) =>
        ThenEach(promises, map, static Promise (promise, map) => promise.Then(map));

    /// <include file="Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(-1)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Action<T> map) =>
        ThenEach(promises, map, static (promise, map) => promise.Then(map));

    /// <include file="Docs.xml" path="docs/Filter/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, Func<T, Promise<bool>?> predicate) =>
        KeepIf(promises, predicate, static (promise, predicate) => promise.Then(predicate));

    /// <include file="Docs.xml" path="docs/Filter/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, in Func<T, IThenable<bool>?> predicate) =>
        KeepIf(promises, predicate, static (promise, predicate) => promise.Then(predicate));

    /// <include file="Docs.xml" path="docs/Filter/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, in Func<T, Task<bool>> predicate) =>
        KeepIf(promises, predicate, static (promise, predicate) => promise.Then(predicate));

    /// <include file="Docs.xml" path="docs/Filter/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, in Func<T, ValueTask<bool>> predicate) =>
        KeepIf(promises, predicate, static (promise, predicate) => promise.Then(predicate));

    /// <include file="Docs.xml" path="docs/Filter/*"/>
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, in Func<T, bool> predicate) =>
        KeepIf(promises, predicate, static (promise, predicate) => promise.Then(predicate));

    /// <include file="Docs.xml" path="docs/Reduce/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, Func<TSum, T, Promise<TSum>?> reducer) =>
        Fold(promises, seed, reducer, Promise.Resolve);

    /// <include file="Docs.xml" path="docs/Reduce/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, in Func<TSum, T, IThenable<TSum>?> reducer) =>
        Fold(promises, seed, reducer, Promise.Resolve);

    /// <include file="Docs.xml" path="docs/Reduce/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, in Func<TSum, T, Task<TSum>> reducer) =>
        Fold(promises, seed, reducer, Promise.Resolve);

    /// <include file="Docs.xml" path="docs/Reduce/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, in Func<TSum, T, ValueTask<TSum>> reducer) =>
        Fold(promises, seed, reducer, Promise.Resolve);

    /// <include file="Docs.xml" path="docs/Reduce/*"/>
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, in Func<TSum, T, TSum> reducer) =>
        Fold(promises, seed, reducer, Promise.Resolve);

    private static Promise<TResult[]> ThenEach<T, TMap, TResult>(IEnumerable<IThenable<T>> promises, TMap map, Func<Promise<T>, TMap, Promise<TResult>> then)
    {
        Guard.NotNull(map);
        return Inputs.Combine(promises, inputs => Promise.All(inputs.Select(input => then(input, map))));
    }

    private static Promise ThenEach<T, TMap>(IEnumerable<IThenable<T>> promises, TMap map, Func<Promise<T>, TMap, Promise> then)
    {
        Guard.NotNull(map);
        return Inputs.Read(promises, Promise.Resolve, out var failure) is { } inputs ? Promise.All(inputs.Select(input => then(input, map))) : Promise.Reject(failure!);
    }

    private static Promise<T[]> KeepIf<T, TCallback>(
        IEnumerable<IThenable<T>> promises, TCallback predicate, Func<Promise<T>, TCallback, Promise<bool>> then)
    {
        Guard.NotNull(predicate);
        return Inputs.Combine(promises, inputs => Promise.All(inputs.Select(input => then(input, predicate)))
            .Then(keep => inputs.Where((_, index) => keep[index]).Select(static input => input.Value).ToArray()));
    }

    private static Promise<TSum> Fold<T, TSum, TReturn>(
        IEnumerable<IThenable<T>> promises, TSum seed, Func<TSum, T, TReturn> reducer, Func<TReturn, Promise<TSum>> follow)
    {
        Guard.NotNull(reducer);
        return Inputs.Combine(promises, inputs =>
        {
            inputs.ForEach(static input => input.MarkHandled());
            return Promise.Resolve(seed).Then(first => From(0, first));

            Promise<TSum> From(int index, TSum sum) => index == inputs.Count
                ? Promise.Resolve(sum)
                : inputs[index].Then(value => follow(reducer(sum, value))).Then(next => From(index + 1, next));
        });
    }
}
