using Promises.Combinators;

namespace Promises.Examples;

/// <summary>The programs of the README and the guide. Each test checks what its program prints.</summary>
public class GuideExamples
{
    [Fact]
    public void Readme_HandlersWaitForTheDrain() => Prints(["Next frame", "Entering the harbour", "Unhandled: the harbour has no map"], () =>
    {
        static void Report(object sender, RejectionEventArgs e) => Console.WriteLine($"Unhandled: {e.Reason.Message}");
        Promise.UnhandledRejection += Report;

        // begin-snippet: readme-loop
        using var loop = new PromiseLoop();              // a queue of your own
        using var binding = loop.BindToThread();         // this thread's handlers go there

        var level = Promise.WithResolvers<string>();     // a promise, and the means to give it its result
        _ = level.Promise.Then(name => Console.WriteLine($"Entering the {name}"));
        _ = level.Promise.Then(name => throw new IOException($"the {name} has no map"));

        Task.Run(() => level.Resolve("harbour")).Wait(); // another thread has the result, and no handler runs
        Console.WriteLine("Next frame");
        loop.RunUntilIdle();                             // they run here, in order, and the failure is reported
        // end-snippet

        Promise.UnhandledRejection -= Report;
    });

    [Fact]
    public void AChain() => Prints(["Asked", "Three cost 12"], () =>
    {
        // begin-snippet: guide-chain
        var shop = new Shop(TimeProvider.System);

        PromiseLoop.Run(() =>
        {
            Promise shown = shop.GetPrice("tea")
                .Then(price => price * 3)
                .Then(total => Console.WriteLine($"Three cost {total}"));

            Console.WriteLine("Asked");   // this comes first
            return shown;
        });
        // end-snippet
    });

    [Fact]
    public void AHandlerReturnsAPromise() => VirtualTime.Run(async time =>
    {
        var shop = new Shop(time);

        // begin-snippet: guide-await
        Promise<int> chained = shop.GetPrice("tea")
            .Then(tea => shop.GetPrice("cake").Then(cake => tea + cake));

        async Promise<int> Awaited()
        {
            int tea = await shop.GetPrice("tea");
            int cake = await shop.GetPrice("cake");
            return tea + cake;
        }

        Promise<int> awaited = Awaited();
        // end-snippet

        (await chained, await awaited).ShouldBe((10, 10));
    });

    [Fact]
    public void Errors() => Prints(["Finished", "Sold out"], () => VirtualTime.Run(async time =>
    {
        var shop = new Shop(time);

        // begin-snippet: guide-errors
        string label = await shop.GetPrice("caviar")
            .Then(price => $"It costs {price}")              // skipped, as the shop has no caviar
            .Catch((KeyNotFoundException _) => "Sold out")
            .Finally(() => Console.WriteLine("Finished"));
        // end-snippet

        Console.WriteLine(label);
    }));

    [Fact]
    public void ManyAtOnce() => VirtualTime.Run(async time =>
    {
        var shop = new Shop(time);

        // begin-snippet: guide-many
        int[] both = await Promise.All(shop.GetPrice("tea"), shop.GetPrice("cake"));   // [4, 6]

        string[] basket = ["tea", "cake", "tea", "tea"];
        int[] prices = await Oath.MapLimit(basket, 2, (item, token) => shop.GetPrice(item, token));
        // end-snippet

        both.ShouldBe([4, 6]);
        prices.ShouldBe([4, 6, 4, 4]);
    });

    [Fact]
    public void Cancelling() => VirtualTime.Run(async time =>
    {
        var shop = new Shop(time);

        // begin-snippet: guide-cancel
        using var stop = new CancellationTokenSource();
        Promise<string> label = shop.GetPrice("tea", stop.Token)
            .Then(price => $"It costs {price}")
            .Catch((OperationCanceledException _) => "Cancelled");

        stop.Cancel();   // label becomes "Cancelled"
        // end-snippet

        (await label).ShouldBe("Cancelled");
    });

    [Fact]
    public void TheWholeProgram() => Prints(["Tea costs 4"], () =>
    {
        // begin-snippet: guide-program
        var shop = new Shop(TimeProvider.System);
        int price = PromiseLoop.Run(() => Prices.GetPatiently(token => shop.GetPrice("tea", token), TimeProvider.System));
        Console.WriteLine($"Tea costs {price}");
        // end-snippet
    });

    private static void Prints(string[] lines, Action program)
    {
        var original = Console.Out;
        using var output = new StringWriter();
        Console.SetOut(output);
        try
        {
            Task.Factory.StartNew(program, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).GetAwaiter().GetResult();
        }
        finally
        {
            Console.SetOut(original);
        }

        output.ToString().Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries).ShouldBe(lines);
    }
}

// begin-snippet: guide-shop
public class Shop(TimeProvider clock)
{
    private readonly Dictionary<string, int> _prices = new() { ["tea"] = 4, ["cake"] = 6 };

    public Promise<int> GetPrice(string item, CancellationToken token = default) =>
        Oath.Delay(TimeSpan.FromMilliseconds(100), clock, token).Then(() => _prices[item]);
}
// end-snippet

// begin-snippet: guide-retry
public static class Prices
{
    // Three attempts, of two seconds each at most. It waits one second before the second, and two before the third.
    public static Promise<int> GetPatiently(Func<CancellationToken, Promise<int>> ask, TimeProvider clock, CancellationToken stop = default) =>
        Oath.Retry(
            attempt => Oath.Timeout(token => ask(token), TimeSpan.FromSeconds(2), clock, stop),
            attempts: 3,
            new RetryOptions { Delay = TimeSpan.FromSeconds(1) },
            clock,
            stop);
}
// end-snippet

// begin-snippet: guide-test
public class PricesTests
{
    [Fact]
    public void AShopThatNeverAnswers_IsGivenUpOn() => VirtualTime.Run(async clock =>
    {
        var start = clock.GetUtcNow();
        Promise<int> AnswerInAnHour(CancellationToken token) => Oath.Delay(TimeSpan.FromHours(1), clock, token).Then(() => 4);

        await Assert.ThrowsAsync<TimeoutException>(() => Prices.GetPatiently(AnswerInAnHour, clock).AsTask());

        Assert.Equal(TimeSpan.FromSeconds(2 + 1 + 2 + 2 + 2), clock.GetUtcNow() - start);
    });
}
// end-snippet
