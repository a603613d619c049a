using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Promises.Relay.Tests;

/// <summary>The ways in which a resolver starts work.</summary>
public enum WorkKind
{
    Batch,
    SerialBatch,
    BatchOfOtherLoader,
    BatchAfterBatch,
    Turn,
    OwnServices,
    Resolver,
    ListItem,
    ListItemOfLateResolver,
}

/// <summary>What ends a request while its work is running.</summary>
public enum Ending
{
    Complete,
    Cancel,
    Throw,
    Done,
}

/// <summary>A test of when a request ends. Its server has a clock that stands still, and a log.</summary>
public abstract class LifetimeTest : SchemaTest
{
    private int _keys;

    protected LifetimeTest() => SetUp = builder => ((IServiceCollection)builder.AddPromiseRelay(Options).Services)
        .AddSingleton<TimeProvider>(Clock)
        .AddScoped(_ => new ScopedService(Events))
        .AddLogging(logging => logging.AddProvider(Warnings));

    protected ConcurrentQueue<string> Events { get; } = [];

    protected CancellationTokenSource Client { get; } = new();

    protected Deferred Started { get; } = Promise.WithResolvers();

    private protected StopClock Clock { get; } = new();

    private protected Warnings Warnings { get; } = new();

    protected static Promise<int> Never() => Promise.WithResolvers<int>().Promise;

    /// <summary>A loader with a batch for each key, which calls the work.</summary>
    protected static DataLoader<int, int> Loader(Func<Promise<int>> work, DataLoaderOptions<int> options = null) =>
        new(_ => work().Then(value => new[] { value }), options ?? new() { MaxBatchSize = 1 });

    protected Promise<int> Start(WorkKind kind, IResolveFieldContext context, Func<Promise<int>> work) => kind switch
    {
        WorkKind.Batch or WorkKind.SerialBatch => context.GetLoader("work", () => Loader(work)).Load(Interlocked.Increment(ref _keys)),
        WorkKind.BatchOfOtherLoader => Loader(work).Load(0),
        WorkKind.BatchAfterBatch => LoadItem(context, 1).Then(_ => Start(WorkKind.Batch, context, work)),
        WorkKind.Turn => context.InTurn(work),
        WorkKind.OwnServices => context.InScope(_ => work()),
        _ => work(),
    };

    /// <summary>Work that goes on until well after its owner has begun to wait for it.</summary>
    protected async Promise<int> SlowWork()
    {
        Started.Resolve();
        await Clock.Waiting;
        await SeveralTrips();
        Events.Enqueue("work stopped");
        return 1;
    }

    /// <summary>Lets an owner that is not waiting get ahead.</summary>
    protected static async Promise SeveralTrips()
    {
        for (var trip = 0; trip < 20; trip++)
        {
            await Later(0);
        }
    }

    /// <summary>What a resolver returns to end its request.</summary>
    protected Promise End(Ending ending)
    {
        switch (ending)
        {
            case Ending.Cancel:
                Client.Cancel();
                break;
            case Ending.Throw:
                return Promise.Reject(new IOException());
            case Ending.Done:
                Promise.Reject(new IOException()).Done();
                break;
        }

        return Promise.Resolve();
    }

    /// <summary>Runs a request, notes its end among the events, and gives the exception that it ended with, if any.</summary>
    protected async Task<Exception> RunToEnd(string query)
    {
        var failure = await Record.ExceptionAsync(() => Execute(query, options =>
        {
            options.CancellationToken = Client.Token;
            options.ThrowOnUnhandledException = true;
        }));
        Events.Enqueue("request ended");
        return failure;
    }

    protected static void ShouldMatch(Exception failure, Ending ending)
    {
        switch (ending)
        {
            case Ending.Complete:
                failure.ShouldBeNull();
                break;
            case Ending.Cancel:
                Assert.IsAssignableFrom<OperationCanceledException>(failure);
                break;
            default:
                failure.ShouldBeOfType<IOException>();
                break;
        }
    }

    protected sealed class ScopedService(ConcurrentQueue<string> events) : IDisposable
    {
        public TaskCompletionSource Disposed { get; } = new();

        public void Dispose()
        {
            events.Enqueue("services disposed");
            Disposed.SetResult();
        }
    }
}
