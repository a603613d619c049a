namespace Promises.Combinators;

// The statics of Promise again, for lists that may hold foreign thenables, and two that wait for promises whatever their outcome.
public static partial class Oath
{
    /// <include file="../Docs.xml" path="docs/All/*"/>
    public static Promise<T[]> All<T>(IEnumerable<IThenable<T>> promises) =>
        Inputs.Combine(promises, static inputs => Promise.All(inputs));

    /// <include file="../Docs.xml" path="docs/All/*"/>
    public static Promise<T[]> All<T>(params IThenable<T>[] promises) =>
        All(promises.AsEnumerable());

    /// <include file="../Docs.xml" path="docs/All/*"/>
    public static Promise All(IEnumerable<IThenable> promises) =>
        Inputs.Combine(promises, static inputs => Promise.All(inputs));

    /// <include file="../Docs.xml" path="docs/All/*"/>
    public static Promise All(params IThenable[] promises) =>
        All(promises.AsEnumerable());

    /// <include file="../Docs.xml" path="docs/Any/*"/>
    public static Promise<T> Any<T>(IEnumerable<IThenable<T>> promises) =>
        Inputs.Combine(promises, static inputs => Promise.Any(inputs));

    /// <include file="../Docs.xml" path="docs/Any/*"/>
    public static Promise<T> Any<T>(params IThenable<T>[] promises) =>
        Any(promises.AsEnumerable());

    /// <include file="../Docs.xml" path="docs/Any/*"/>
    public static Promise Any(IEnumerable<IThenable> promises) =>
        Inputs.Combine(promises, static inputs => Promise.Any(inputs));

    /// <include file="../Docs.xml" path="docs/Any/*"/>
    public static Promise Any(params IThenable[] promises) =>
        Any(promises.AsEnumerable());

    /// <include file="../Docs.xml" path="docs/Race/*"/>
    public static Promise<T> Race<T>(IEnumerable<IThenable<T>> promises) =>
        Inputs.Combine(promises, static inputs => Promise.Race(inputs));

    /// <include file="../Docs.xml" path="docs/Race/*"/>
    public static Promise<T> Race<T>(params IThenable<T>[] promises) =>
        Race(promises.AsEnumerable());

    /// <include file="../Docs.xml" path="docs/Race/*"/>
    public static Promise Race(IEnumerable<IThenable> promises) =>
        Inputs.Combine(promises, static inputs => Promise.Race(inputs));

    /// <include file="../Docs.xml" path="docs/Race/*"/>
    public static Promise Race(params IThenable[] promises) =>
        Race(promises.AsEnumerable());

    /// <include file="../Docs.xml" path="docs/Race/*"/>
    public static Promise<T> First<T>(IEnumerable<IThenable<T>> promises) =>
        Race(promises);

    /// <include file="../Docs.xml" path="docs/Race/*"/>
    public static Promise<T> First<T>(params IThenable<T>[] promises) =>
        First(promises.AsEnumerable());

    /// <include file="../Docs.xml" path="docs/Race/*"/>
    public static Promise First(IEnumerable<IThenable> promises) =>
        Race(promises);

    /// <include file="../Docs.xml" path="docs/Race/*"/>
    public static Promise First(params IThenable[] promises) =>
        First(promises.AsEnumerable());

    /// <include file="../Docs.xml" path="docs/Ignore/*"/>
    public static Promise<T[]> Ignore<T>(IEnumerable<IThenable<T>> promises) =>
        Inputs.Combine(promises, static inputs => Promise.AllSettled(inputs))
            .Then(static outcomes => outcomes.Where(static outcome => outcome.IsFulfilled).Select(static outcome => outcome.Value).ToArray());

    /// <include file="../Docs.xml" path="docs/Ignore/*"/>
    public static Promise<T[]> Ignore<T>(params IThenable<T>[] promises) =>
        Ignore(promises.AsEnumerable());

    /// <include file="../Docs.xml" path="docs/Ignore/*"/>
    public static Promise Ignore(IEnumerable<IThenable> promises) =>
        Inputs.Combine(promises, static inputs => Promise.AllSettled(inputs)).Then(static () => { });

    /// <include file="../Docs.xml" path="docs/Ignore/*"/>
    public static Promise Ignore(params IThenable[] promises) =>
        Ignore(promises.AsEnumerable());

    /// <include file="../Docs.xml" path="docs/Always/*"/>
    public static Promise<Settlement<T>> Always<T>(IThenable<T> promise) =>
        Guard.NotNull(promise).ToPromise().Then(static value => Settlement.Fulfilled(value), static reason => Settlement.Rejected<T>(reason));

    /// <include file="../Docs.xml" path="docs/Always/*"/>
    public static Promise<Settlement> Always(IThenable promise) =>
        Inputs.Follow(Guard.NotNull(promise)).Then(static () => Settlement.Fulfilled(), static reason => Settlement.Rejected(reason));
}
