using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Promises.Combinators;

// Map, Filter and Reduce, for each kind of callback.
public static partial class Oath
{
    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, Func<T, Promise<TResult>?> map) =>
        Mapper.Map(Collect.Values<TResult>(), promises, map, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, Func<T, Promise?> map) =>
        Mapper.Map(Collect.Nothing(), promises, map, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, in Func<T, IThenable<TResult>?> map) =>
        Mapper.Map(Collect.Values<TResult>(), promises, map, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, in Func<T, Task<TResult>> map) =>
        Mapper.Map(Collect.Values<TResult>(), promises, map, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, Task> map) =>
        Mapper.Map(Collect.Nothing(), promises, map, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, in Func<T, ValueTask<TResult>> map) =>
        Mapper.Map(Collect.Values<TResult>(), promises, map, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, ValueTask> map) =>
        Mapper.Map(Collect.Nothing(), promises, map, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    public static Promise<TResult[]> Map<T, TResult>(IEnumerable<IThenable<T>> promises, in Func<T, TResult> map) =>
        Mapper.Map(Collect.Values<TResult>(), promises, map, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, IThenable?> map) =>
        Mapper.Map(Collect.Nothing(), promises, map, Inputs.Follow);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, ValueType?> map) =>
        Mapper.Map(Collect.Nothing(), promises, map, Promise.Cast);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    /// <include file="../../Docs.xml" path="docs/Lesser/*"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-1)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Func<T, object?> map, Lesser _ = default) =>
        Mapper.Map(Collect.Nothing(), promises, map, Promise.Cast);

    /// <include file="../../Docs.xml" path="docs/Map/*"/>
    [OverloadResolutionPriority(-1)]
    public static Promise Map<T>(IEnumerable<IThenable<T>> promises, in Action<T> map) =>
        Mapper.Map(Collect.Nothing(), promises, Actions.AsFunc(map), Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Filter/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, Func<T, Promise<bool>?> predicate) =>
        Mapper.Filter(promises, predicate, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Filter/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, in Func<T, IThenable<bool>?> predicate) =>
        Mapper.Filter(promises, predicate, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Filter/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, in Func<T, Task<bool>> predicate) =>
        Mapper.Filter(promises, predicate, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Filter/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, in Func<T, ValueTask<bool>> predicate) =>
        Mapper.Filter(promises, predicate, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Filter/*"/>
    public static Promise<T[]> Filter<T>(IEnumerable<IThenable<T>> promises, in Func<T, bool> predicate) =>
        Mapper.Filter(promises, predicate, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Reduce/*"/>
    [OverloadResolutionPriority(2)]
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, Func<TSum, T, Promise<TSum>?> reducer) =>
        Reducer.Reduce(promises, seed, reducer, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Reduce/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, in Func<TSum, T, IThenable<TSum>?> reducer) =>
        Reducer.Reduce(promises, seed, reducer, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Reduce/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, in Func<TSum, T, Task<TSum>> reducer) =>
        Reducer.Reduce(promises, seed, reducer, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Reduce/*"/>
    [OverloadResolutionPriority(1)]
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, in Func<TSum, T, ValueTask<TSum>> reducer) =>
        Reducer.Reduce(promises, seed, reducer, Promise.Resolve);

    /// <include file="../../Docs.xml" path="docs/Reduce/*"/>
    public static Promise<TSum> Reduce<T, TSum>(IEnumerable<IThenable<T>> promises, TSum seed, in Func<TSum, T, TSum> reducer) =>
        Reducer.Reduce(promises, seed, reducer, Promise.Resolve);
}
