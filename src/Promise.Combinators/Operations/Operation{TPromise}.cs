namespace Promises.Combinators;

/// <summary>An operation and the promise that it settles, so that code can serve work with a value and without.</summary>
internal abstract class Operation<TPromise> : Operation
    where TPromise : Promise
{
    public abstract TPromise Result { get; }
}

/// <summary>An operation that gives a value. What it follows must, to fulfil, be a <see cref="Promise{T}"/>.</summary>
internal sealed class Valued<T>(Deferred<T> deferred) : Operation<Promise<T>>
{
    public Valued()
        : this(Promise.WithResolvers<T>())
    {
    }

    public override Promise<T> Result => deferred.Promise;

    protected override void Fulfil(Promise fulfilled) => deferred.Resolve((Promise<T>)fulfilled);

    protected override void Reject(Exception reason) => deferred.Reject(reason);
}

/// <summary>An operation that gives no value.</summary>
internal sealed class Valueless(Deferred deferred) : Operation<Promise>
{
    public Valueless()
        : this(Promise.WithResolvers())
    {
    }

    public override Promise Result => deferred.Promise;

    protected override void Fulfil(Promise fulfilled) => deferred.Resolve();

    protected override void Reject(Exception reason) => deferred.Reject(reason);
}
