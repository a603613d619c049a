using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// Map, Filter and Reduce with the promises as params, which must come last. Each mirrors one overload in Oath.Map.cs.
public static partial class Oath
{
    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<TResult[]> Map<T, TResult>(Func<T, Promise<TResult>?> map, params IThenable<T>[] promises) =>
        Map(promises, map);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(2)]
    public static Promise Map<T>(Func<T, Promise?> map, params IThenable<T>[] promises) =>
        Map(promises, map);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> Map<T, TResult>(in Func<T, IThenable<TResult>?> map, params IThenable<T>[] promises) =>
        Map(promises, map);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> Map<T, TResult>(in Func<T, Task<TResult>> map, params IThenable<T>[] promises) =>
        Map(promises, map);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Map<T>(in Func<T, Task> map, params IThenable<T>[] promises) =>
        Map(promises, map);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> Map<T, TResult>(in Func<T, ValueTask<TResult>> map, params IThenable<T>[] promises) =>
        Map(promises, map);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Map<T>(in Func<T, ValueTask> map, params IThenable<T>[] promises) =>
        Map(promises, map);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    public static Promise<TResult[]> Map<T, TResult>(in Func<T, TResult> map, params IThenable<T>[] promises) =>
        Map(promises, map);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Map<T>(in Func<T, IThenable?> map, params IThenable<T>[] promises) =>
        Map(promises, map);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Map<T>(in Func<T, ValueType?> map, params IThenable<T>[] promises) =>
        Map(promises, map);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-1)]
    public static Promise<object?[]> Map<T>(in Func<T, object?> map, params IThenable<T>[] promises) =>
        Map<T, object?>(promises, map);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-1)]
    public static Promise Map<T>(in Action<T> map, params IThenable<T>[] promises) =>
        Map(promises, map);

    /// <include file="../../Docs.xml" path="docs/Filter/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T[]> Filter<T>(Func<T, Promise<bool>?> predicate, params IThenable<T>[] promises) =>
        Filter(promises, predicate);

    /// <include file="../../Docs.xml" path="docs/Filter/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Filter<T>(in Func<T, IThenable<bool>?> predicate, params IThenable<T>[] promises) =>
        Filter(promises, predicate);

    /// <include file="../../Docs.xml" path="docs/Filter/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Filter<T>(in Func<T, Task<bool>> predicate, params IThenable<T>[] promises) =>
        Filter(promises, predicate);

    /// <include file="../../Docs.xml" path="docs/Filter/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Filter<T>(in Func<T, ValueTask<bool>> predicate, params IThenable<T>[] promises) =>
        Filter(promises, predicate);

    /// <include file="../../Docs.xml" path="docs/Filter/*"/>
    public static Promise<T[]> Filter<T>(in Func<T, bool> predicate, params IThenable<T>[] promises) =>
        Filter(promises, predicate);

    /// <include file="../../Docs.xml" path="docs/Reduce/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<TSum> Reduce<T, TSum>(TSum seed, Func<TSum, T, Promise<TSum>?> reducer, params IThenable<T>[] promises) =>
        Reduce(promises, seed, reducer);

    /// <include file="../../Docs.xml" path="docs/Reduce/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TSum> Reduce<T, TSum>(TSum seed, in Func<TSum, T, IThenable<TSum>?> reducer, params IThenable<T>[] promises) =>
        Reduce(promises, seed, reducer);

    /// <include file="../../Docs.xml" path="docs/Reduce/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TSum> Reduce<T, TSum>(TSum seed, in Func<TSum, T, Task<TSum>> reducer, params IThenable<T>[] promises) =>
        Reduce(promises, seed, reducer);

    /// <include file="../../Docs.xml" path="docs/Reduce/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TSum> Reduce<T, TSum>(TSum seed, in Func<TSum, T, ValueTask<TSum>> reducer, params IThenable<T>[] promises) =>
        Reduce(promises, seed, reducer);

    /// <include file="../../Docs.xml" path="docs/Reduce/*"/>
    public static Promise<TSum> Reduce<T, TSum>(TSum seed, in Func<TSum, T, TSum> reducer, params IThenable<T>[] promises) =>
        Reduce(promises, seed, reducer);
}
