namespace Promises.Relay.Tests;

public class MutationFieldTests : SchemaTest
{
    private readonly List<string> _log = [];

    [Fact]
    public void Schema_Printed_HasOneInputAndAnOptionalId()
    {
        Add((_, _) => null);

        Printed("type Mutation").ShouldBe("type Mutation { add(input: AddInput!): AddPayload }");
        Printed("input AddInput").ShouldBe("input AddInput { clientMutationId: String number: Int! }");
        Printed("type AddPayload").ShouldBe("type AddPayload { clientMutationId: String number: Int! }");
    }

    [Fact]
    public async Task ClientMutationId_GivenNullOrAbsent_IsEchoedEvenByASharedPayload()
    {
        var shared = new Item(0);
        Add((_, _) => shared);

        var reply = await Run("""
            mutation {
              a: add(input: { number: 1, clientMutationId: "码" }) { clientMutationId }
              b: add(input: { number: 1, clientMutationId: null }) { clientMutationId }
              c: add(input: { number: 1 }) { clientMutationId }
            }
            """);

        reply.ShouldBe("{a:{clientMutationId:码},b:{clientMutationId:null},c:{clientMutationId:null}}");
    }

    [Fact]
    public async Task ClientMutationId_FromAVariableToAUnionPayload_IsEchoed()
    {
        Mutation.MutationField<OutcomeType, AddInputType, AddInput>("add", async (_, input) => await Later(new Item(input.Number)));

        var reply = await Run(
            "mutation($in: AddInput!) { add(input: $in) { ... on AddPayload { number clientMutationId } } }",
            options => options.Variables = new(new Dictionary<string, object> { ["in"] = new Dictionary<string, object> { ["number"] = 3, ["clientMutationId"] = "x" } }));

        reply.ShouldBe("{add:{number:3,clientMutationId:x}}");
    }

    [Fact]
    public async Task ClientMutationId_PayloadOutsideAMutation_IsNull()
    {
        Query.Field<AddPayloadType>("last").Resolve(_ => new Item(1));

        (await Run("{ last { clientMutationId } }")).ShouldBe("{last:{clientMutationId:null}}");
    }

    [Fact]
    public async Task TwoMutations_InOneRequest_TheSecondStartsAfterTheFirstAndItsPayload()
    {
        var payload = new ObjectGraphType<Item> { Name = "Slow" };
        payload.Field<IntGraphType>("number").ResolvePromise(context => Slowly($"payload {context.Source.Number}", context.Source.Number));
        Mutation.Field("add", payload).Argument<IntGraphType>("n").ResolvePromise(context => Slowly("write", new Item(context.GetArgument<int>("n"))));

        (await Run("mutation { a: add(n: 1) { number } b: add(n: 2) { number } }")).ShouldBe("{a:{number:1},b:{number:2}}");

        _log.ShouldBe(["write", "write done", "payload 1", "payload 1 done", "write", "write done", "payload 2", "payload 2 done"]);
    }

    [Fact]
    public async Task TwoMutations_TheFirstRejects_TheSecondStillRuns()
    {
        Add((_, input) => Later(input.Number).Then(number => number == 1 ? throw new ExecutionError("refused") : new Item(number)));

        (await Run("mutation { a: add(input: { number: 1 }) { number } b: add(input: { number: 2 }) { number } }")).ShouldBe("{a:null,b:{number:2}}", "a: refused");
    }

    [Fact]
    public async Task Mutation_PromiseWithNoValue_IsWaitedFor()
    {
        Add((_, _) => Slowly("write", 0).Then(_ => { }));

        (await Run("mutation { add(input: { number: 1 }) { number } }")).ShouldBe("{add:null}");
        _log.ShouldBe(["write", "write done"]);
    }

    [Fact]
    public async Task Loaders_AcrossAWrite_KeepNothingStale()
    {
        var stored = 0;
        Promise<int> Read(IResolveFieldContext context) => context.GetLoader("stored", () => new DataLoader<int, int>(_ => Later(new[] { stored }))).Load(0);
        var payload = new ObjectGraphType { Name = "Counter" };
        payload.Field<IntGraphType>("now").ResolvePromise(Read);
        Mutation.Field("increment", payload).ResolvePromise(async context => stored = await Read(context) + 1);

        (await Run("mutation { a: increment { now } b: increment { now } }")).ShouldBe("{a:{now:1},b:{now:2}}");
    }

    [Fact]
    public async Task Payload_SiblingLoads_ShareABatch()
    {
        var payload = new ObjectGraphType { Name = "Both" };
        payload.Field<ItemType>("item").Argument<IntGraphType>("n").ResolvePromise(context => LoadItem(context, context.GetArgument<int>("n")));
        Mutation.Field("touch", payload).Resolve(_ => new object());

        (await Run("mutation { touch { a: item(n: 1) { number } b: item(n: 2) { number } } }")).ShouldBe("{touch:{a:{number:1},b:{number:2}}}");
        Batches.ShouldBe([[1, 2]]);
    }

    [Fact]
    public void MutationField_NullCallback_ThrowsAndAddsNothing()
    {
        Should.Throw<ArgumentNullException>(() => Add(null)).ParamName.ShouldBe("mutate");
        Mutation.Fields.Count.ShouldBe(0);
    }

    private void Add(Func<IResolveFieldContext, AddInput, object> mutate) => Mutation.MutationField<AddPayloadType, AddInputType, AddInput>("add", mutate);

    // It ends only once the loop is idle, so whatever could overlap it has started by then.
    private Promise<T> Slowly<T>(string name, T value)
    {
        _log.Add(name);
        return new Promise<T>((resolve, _) => PromiseScheduler.Current.OnIdle(() => resolve(value))).Finally(() => _log.Add($"{name} done"));
    }

    public sealed record AddInput(int Number, string ClientMutationId) : IMutationInput;

    public sealed class AddInputType : MutationInputType<AddInput>
    {
        public AddInputType() => Field(input => input.Number);
    }

    public sealed class AddPayloadType : MutationPayloadType<Item>
    {
        public AddPayloadType() => Field(item => item.Number);
    }

    public sealed class OutcomeType : UnionGraphType
    {
        public OutcomeType() => Type<AddPayloadType>();
    }
}
