using static Promises.Relay.Tests.MutationFieldTests;

namespace Promises.Relay.Tests;

public class PayloadTests : SchemaTest
{
    private readonly ObjectGraphType<Item> _row = new() { Name = "Row" };
    private Promise _idle;

    public PayloadTests()
    {
        Mutation.Field("rows", new ListGraphType(_row)).Resolve(_ => Enumerable.Range(0, 20).Select(number => new Item(number)).ToList());
        _row.Field<ItemType>("loaded").ResolvePromise(context => LoadItem(context, context.Source.Number));
        _row.Field<IntGraphType>("promise").ResolvePromise(_ => AfterIdle().Then(() => 1));
        _row.Field<IntGraphType>("task").ResolveAsync(async _ => await AfterIdle().Then(() => 1));
        _row.Field<ItemType>("checked").ResolvePromise(context => AfterIdle().Then(() => LoadItem(context, context.Source.Number)));
    }

    [Theory]
    [InlineData("loaded { number } promise")]
    [InlineData("promise loaded { number }")]
    [InlineData("loaded { number } task")]
    [InlineData("task loaded { number }")]
    [InlineData("checked { number }")]
    public async Task Loads_InAListBesideFieldsThatWait_AreOneBatch(string fields)
    {
        (await Run($"mutation {{ rows {{ {fields} }} }}")).Errors.ShouldBeEmpty();

        Batches.Select(batch => batch.Length).ShouldBe([20]);
    }

    [Fact]
    public async Task PromiseFields_InThePayloadOfAMutationField_RunTogether()
    {
        var opened = Promise.WithResolvers<int>();
        Mutation.MutationField<AddPayloadType, AddInputType, AddInput>("add", (_, input) => new Item(input.Number)).Type(_row);
        _row.Field<IntGraphType>("wait").ResolvePromise(_ => opened.Promise);
        _row.Field<BooleanGraphType>("open").ResolvePromise(_ => opened.Resolve(7));

        (await Run("mutation { add(input: { number: 1 }) { wait open } }")).ShouldBe("{add:{wait:7,open:true}}");
    }

    [Fact]
    public async Task TaskFields_InAListWithNoLoads_RunOneAtATimeAsInGraphQLNet()
    {
        var total = 0;
        _row.Field<IntGraphType>("count").ResolveAsync(async _ => total = await Later(total) + 1);

        (await Run("mutation { rows { count } }")).Errors.ShouldBeEmpty();

        total.ShouldBe(20);
    }

    // Stands for I/O: all who wait are answered together, once the loop has gone idle.
    private Promise AfterIdle()
    {
        if (_idle?.State != PromiseState.Pending)
        {
            var idle = Promise.WithResolvers();
            PromiseScheduler.Current.OnIdle(() => PromiseScheduler.Current.OnIdle(() => idle.Resolve()));
            _idle = idle.Promise;
        }

        return _idle;
    }
}
