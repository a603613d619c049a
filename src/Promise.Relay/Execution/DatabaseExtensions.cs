using System.Runtime.CompilerServices;
using GraphQL;
using Microsoft.Extensions.DependencyInjection;

namespace Promises.Relay;

/// <summary>Two ways to use a service that allows one operation at a time, such as a <c>DbContext</c>: take turns, or have one each.</summary>
public static class DatabaseExtensions
{
    /// <summary>
    /// Runs work when no other such work of the request is running and, with <see cref="RelayOptions.SerialBatches"/>, no batch function.
    /// It is for a resolver that queries the request's <c>DbContext</c> with no loader.
    /// </summary>
    /// <param name="context">The context of any resolver of the request.</param>
    /// <param name="work">The work. While it has a load or another <c>InTurn</c> pending, others run.</param>
    /// <returns>
    /// A promise that settles as the work does. If the request is aborted or has ended before the work's turn comes, the work is
    /// not called, and the promise is rejected with <see cref="OperationCanceledException"/>.
    /// </returns>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="InvalidOperationException">The server was not set up with <see cref="RelayBuilderExtensions.AddPromiseRelay"/>.</exception>
    [OverloadResolutionPriority(1)]
    public static Promise<T> InTurn<T>(this IResolveFieldContext context, Func<Promise<T>> work)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(work);
        var queued = RequestState.Of(context).CallersOwner.StartInLine(work);
        return DatabaseLine.LetGoIfNested(queued);
    }

    /// <inheritdoc cref="InTurn{T}(IResolveFieldContext, Func{Promise{T}})"/>
    public static Promise<T> InTurn<T>(this IResolveFieldContext context, Func<Task<T>> work)
    {
        ArgumentNullException.ThrowIfNull(work);
        return context.InTurn(() => Promise.Resolve(work()));
    }

    /// <summary>Runs work now, with a service scope of its own. Batch functions that do so can run in parallel.</summary>
    /// <param name="context">The context of any resolver of the request.</param>
    /// <param name="work">The work, which is given the services of the new scope.</param>
    /// <returns>A promise that settles as the work does, once the scope has been disposed.</returns>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="InvalidOperationException">The request's services have no <see cref="IServiceScopeFactory"/>.</exception>
    [OverloadResolutionPriority(1)]
    public static Promise<T> InScope<T>(this IResolveFieldContext context, Func<IServiceProvider, Promise<T>> work)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(work);
        var factory = context.RequestServices?.GetService<IServiceScopeFactory>()
            ?? throw new InvalidOperationException("InScope needs the request's RequestServices to have an IServiceScopeFactory.");

        // There is no owner under another execution strategy, or in the stream resolver of a subscription.
        var owner = RequestState.Find(context.ExecutionContext)?.CallersOwner;
        return owner is null ? RunWithOwnServices() : owner.Track(RunWithOwnServices);

        async Promise<T> RunWithOwnServices()
        {
            await using var services = factory.CreateAsyncScope();
            return await Promise.Resolve(work(services.ServiceProvider));
        }
    }

    /// <inheritdoc cref="InScope{T}(IResolveFieldContext, Func{IServiceProvider, Promise{T}})"/>
    public static Promise<T> InScope<T>(this IResolveFieldContext context, Func<IServiceProvider, Task<T>> work)
    {
        ArgumentNullException.ThrowIfNull(work);
        return context.InScope(services => Promise.Resolve(work(services)));
    }
}
