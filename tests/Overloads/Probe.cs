using Promises.Combinators;

namespace Promises.OverloadTests;

/// <summary>What the code of a cell can use. One is made for each run of a cell.</summary>
/// <param name="failure">What the work fails with, or null if it succeeds.</param>
public sealed class Probe(Exception? failure)
{
    public static Promise None => Promise.Resolve();

    public static Promise<int> One => Promise.Resolve(1);

    public static Promise<int>[] Ones => [One];

    public static int[] Items => [1];

    public static IAsyncEnumerable<int> ItemStream => Items.ToAsyncEnumerable();

    public static CancellationToken Token => CancellationToken.None;

    public static Promise FailedNone => Promise.Reject(new IOException("earlier"));

    public static Promise<string> Failed => Promise.Reject<string>(new IOException("earlier"));

    public static Promise<object> FailedObject => Promise.Reject<object>(new IOException("earlier"));

    public bool WasCalled { get; private set; }

    public Work<string> Text => Giving("s");

    public Work<bool> Flag => Giving(true);

    public Work<TimeSpan?> Wait => Giving<TimeSpan?>(TimeSpan.Zero);

    public Work<IReadOnlyList<string>> List => Giving<IReadOnlyList<string>>(["s"]);

    public Work<IReadOnlyDictionary<int, string>> Map => Giving<IReadOnlyDictionary<int, string>>(new Dictionary<int, string> { [1] = "s" });

    public Work<IReadOnlyList<Settlement<string>>> Settlements => Giving<IReadOnlyList<Settlement<string>>>([Settlement.Fulfilled("s")]);

    public static T? Nullable<T>(T value)
        where T : struct => value;

    public static object Boxed(object value) => value;

    public static ValueTask<T> InValueTask<T>(T value) => new(value);

    public static List<Func<T>> ListOf<T>(Func<T> closure) => [closure];

    public static Promise ReadAll<T>(IAsyncEnumerable<T> stream) => stream.CountAsync().AsTask().ToPromise();

    public static Promise First(Promise<Settlement[]> all) => all.Then(each => each[0].IsFulfilled ? None : Promise.Reject(each[0].Reason));

    public static Promise First<T>(Promise<Settlement<T>[]> all) => all.Then(each => each[0].IsFulfilled ? None : Promise.Reject(each[0].Reason));

    public static Promise<IReadOnlyDictionary<int, object>> FindsNothing(IReadOnlyList<int> keys) =>
        Promise.Resolve<IReadOnlyDictionary<int, object>>(new Dictionary<int, object>());

    public Promise FailsOnce(int attempt) => WasCalled ? None : FailedNone;

    /// <summary>Cancels a promise. Its clean-up can fail only as an unhandled rejection, which this passes on.</summary>
    public void Cancel(ICancellable promise, Action<Exception> fail)
    {
        if (failure is not null)
        {
            Promise.UnhandledRejection += PassOn;
        }

        promise.Cancel();

        void PassOn(object? sender, RejectionEventArgs report)
        {
            if (report.Reason == failure)
            {
                Promise.UnhandledRejection -= PassOn;
                fail(failure);
            }
        }
    }

    private Work<T> Giving<T>(T value)
    {
        WasCalled = true;
        return new(value, failure);
    }
}
