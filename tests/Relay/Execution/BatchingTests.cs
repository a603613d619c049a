using GraphQL.Builders;
using GraphQL.DataLoader;
using Microsoft.Extensions.Time.Testing;

namespace Promises.Relay.Tests;

public class BatchingTests : SchemaTest
{
    private readonly ObjectGraphType<Item> _row = new() { Name = "Row" };

    public BatchingTests()
    {
        _row.Field(item => item.Number);
        Query.Field("rows", new ListGraphType(_row)).Resolve(_ => Enumerable.Range(0, 100).Select(number => new Item(number)));
    }

    private FieldBuilder<Item, object> Child => _row.Field("child", _row);

    [Theory]
    [InlineData("ResolvePromise")]
    [InlineData("async ResolvePromise")]
    [InlineData("Resolve")]
    [InlineData("ResolveAsync")]
    [InlineData("middleware that leaves the loop")]
    public async Task HundredParents_ThreeLevelsDeep_MakeOneBatchALevel(string style)
    {
        Promise<Item> Load(IResolveFieldContext<Item> context) => LoadItem(context, context.Source.Number + 100);
        _ = style switch
        {
            "ResolvePromise" => Child.ResolvePromise(Load),
            "async ResolvePromise" => Child.ResolvePromise(async context => await Load(context)),
            "Resolve" => Child.Resolve(context => (object)Load(context)),
            "ResolveAsync" => Child.ResolveAsync(async context => await Load(context)),
            _ => Child.ResolvePromise(Load).ApplyMiddleware(next => async context => await next(context).ConfigureAwait(false)),
        };

        var reply = await Run("{ rows { child { child { child { number } } } } }");

        reply.Data["rows"].AsArray().Select(row => (int)row["child"]["child"]["child"]["number"]).ShouldBe(Enumerable.Range(300, 100));
        Batches.Select(batch => batch.Length).ShouldBe([100, 100, 100]);
    }

    [Fact]
    public async Task Loads_ChainedWithThen_MakeOneBatchALink()
    {
        Child.ResolvePromise(context => Promise.Resolve()
            .Then(() => LoadItem(context, context.Source.Number))
            .Then(item => item.Number + 100)
            .Then(number => LoadItem(context, number)));

        (await Run("{ rows { child { number } } }")).Errors.ShouldBeEmpty();

        Batches.ShouldBe([[.. Enumerable.Range(0, 100)], [.. Enumerable.Range(100, 100)]]);
    }

    [Fact]
    public async Task Parents_ThatFinishOneByOne_StillShareTheNextBatch()
    {
        var previous = Promise.Resolve(0);
        _row.Field("slow", _row).ResolvePromise(context => (previous = previous.Then(Later)).Then(_ => context.Source));
        Child.ResolvePromise(context => LoadItem(context, context.Source.Number));

        (await Run("{ rows { slow { child { number } } } }")).Errors.ShouldBeEmpty();

        Batches.Select(batch => batch.Length).ShouldBe([100]);
    }

    [Theory]
    [InlineData(0, 100)]
    [InlineData(150, 1)]
    public async Task Loads_AfterMiddlewareThatWaitsUnevenly_AreOneBatchWithAWindow(int window, int batches)
    {
        var (time, sent) = (new FakeTimeProvider(), 0);
        var options = new DataLoaderOptions<int> { Window = TimeSpan.FromMilliseconds(window), TimeProvider = time };
        _row.Field<IntGraphType>("late")
            .ResolvePromise(context => context.GetLoader("", () => new DataLoader<int, int>(keys => Promise.Resolve(++sent).Then(_ => keys), options)).Load(context.Source.Number))
            .ApplyMiddleware(next => async context =>
            {
                await Task.Delay(TimeSpan.FromMilliseconds(2 + ((Item)context.Source).Number), time);
                return await next(context);
            });
        Query.Field<IntGraphType>("clock").ResolvePromise(_ => Promise.Try(() => Tick(0)));

        (await Run("{ rows { late } clock }")).Errors.ShouldBeEmpty();

        sent.ShouldBe(batches);

        // A millisecond passes whenever the request's loop has nothing else to do.
        void Tick(int now)
        {
            time.Advance(TimeSpan.FromMilliseconds(1));
            if (now < 200)
            {
                PromiseScheduler.Current.OnIdle(() => PromiseScheduler.Current.OnIdle(() => Tick(now + 1)));
            }
        }
    }

    [Fact]
    public async Task ResultsOfGraphQLNetLoaders_AreAskedForOnlyOnceAllAreQueued()
    {
        var log = new List<string>();
        Child.ResolvePromise(context =>
        {
            var result = new DeferredResult(log, Later(context.Source));
            return context.Source.Number % 2 == 0 ? result : Later(result);
        });

        var reply = await Run("{ rows { child { number } } }");

        reply.Data["rows"].AsArray().Select(row => (int)row["child"]["number"]).ShouldBe(Enumerable.Range(0, 100));
        log.ShouldBe([.. Enumerable.Repeat("queued", 100), .. Enumerable.Repeat("asked", 100)]);
    }

    [Fact]
    public async Task GetLoader_NameAndTypes_ChooseTheLoader()
    {
        static DataLoader<int, T> Get<T>(IResolveFieldContext context, string name) => context.GetLoader(name, () => new DataLoader<int, T>(_ => Later(Array.Empty<T>())));
        Query.Field<IntGraphType>("distinct").Resolve(context =>
            new object[] { Get<int>(context, "a"), Get<int>(context.Copy(), "a"), Get<int>(context, "b"), Get<string>(context, "a") }.Distinct().Count());

        (await Run("{ distinct }")).ShouldBe("{distinct:3}");
    }

    [Fact]
    public async Task GetLoader_FactoryReturnsNull_SaysSo()
    {
        Query.Field<IntGraphType>("bad").ResolvePromise(context => context.GetLoader<int, int>("ships", () => null).Load(1));

        (await Execute("{ bad }")).Errors[0].InnerException.Message.ShouldBe("The function that creates the loader \"ships\" returned null.");
    }

    private sealed class DeferredResult : IDataLoaderResult
    {
        private readonly List<string> _log;
        private readonly object _value;

        public DeferredResult(List<string> log, object value)
        {
            (_log, _value) = (log, value);
            log.Add("queued");
        }

        public Task<object> GetResultAsync(CancellationToken cancellationToken = default)
        {
            _log.Add("asked");
            return Task.FromResult(_value);
        }
    }
}
