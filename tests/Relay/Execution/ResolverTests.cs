using GraphQL.Instrumentation;

namespace Promises.Relay.Tests;

public class ResolverTests : SchemaTest
{
    [Fact]
    public async Task ResolvePromise_EveryKindOfResult_IsWaitedFor()
    {
        Query.Field<IntGraphType>("a").ResolvePromise(_ => 1);
        Query.Field<IntGraphType>("b").ResolvePromise(_ => Later(2));
        Query.Field<IntGraphType>("c").ResolvePromise(_ => new Thenable<int>(3));
        Query.Field<IntGraphType>("d").ResolvePromise(_ => Task.Run(() => 4));
        Query.Field<IntGraphType>("e").ResolvePromise(_ => new ValueTask<int>(5));
        Query.Field<int>("f").ResolvePromise(async _ => await Later(6));
        Query.Field<IntGraphType>("g").ResolvePromise(async _ => Later(await Later(7)));
        Query.Field<IntGraphType>("h").ResolvePromise(_ => null);
        Query.Field<IntGraphType>("i").ResolvePromise(_ => Promise.Resolve());

        (await Run("{ a b c d e f g h i }")).ShouldBe("{a:1,b:2,c:3,d:4,e:5,f:6,g:7,h:null,i:null}");
    }

    [Fact]
    public async Task OrdinaryResolvers_ReturningPromises_AreWaitedFor()
    {
        var type = new ObjectGraphType<Model> { Name = "Model" };
        type.Field<IntGraphType>("property");
        type.Field<IntGraphType>("method");
        type.Field<IntGraphType>("func").Resolve(_ => (object)Later(3));
        type.Field<IntGraphType>("task").ResolveAsync(async _ => Later(await Later(4)));
        Query.Field("model", type).Resolve(_ => (object)Later(new Model(1)));

        (await Run("{ model { property method func task } }")).ShouldBe("{model:{property:1,method:2,func:3,task:4}}");
    }

    [Fact]
    public async Task AutoRegisteredMethod_WithItsOutputTypeNamed_MayReturnAPromise()
    {
        Query.Field<AutoRegisteringObjectGraphType<Registered>>("model").Resolve(_ => new Registered(4));

        (await Run("{ model { times(factor: 2) } }")).ShouldBe("{model:{times:8 at model.times}}");
    }

    [Fact]
    public async Task List_OfPromisesAtAnyDepth_IsWaitedForItemByItem()
    {
        Query.Field<ListGraphType<ListGraphType<IntGraphType>>>("rows")
            .ResolvePromise(_ => Later(new object[] { Later(new[] { Later(1), Promise.Reject<int>(new ExecutionError("no")) }), new object[] { 3, Task.Run(() => 4) }, null }));

        (await Run("{ rows }")).ShouldBe("{rows:[[1,null],[3,4],null]}", "rows.0.1: no");
    }

    [Fact]
    public async Task List_OfPromisesForAScalarThatTakesListsWhole_GivesTheValues()
    {
        var reads = 0;
        var complex = new ComplexScalarGraphType();
        Query.Field("array", new ListGraphType(complex)).Resolve(_ => new[] { Later(new { a = 1 }), Later(new { a = 2 }) });
        Query.Field("lazy", new ListGraphType(new NonNullGraphType(complex))).Resolve(_ => Enumerable.Range(0, 2).Select(_ => Later(++reads)));
        Query.Field("mixed", new ListGraphType(complex)).Resolve(_ => new object[] { "x", new ValueTask<int>(3), null });

        (await Run("{ array lazy mixed }")).ShouldBe("{array:[{a:1},{a:2}],lazy:[1,2],mixed:[x,3,null]}");
    }

    [Fact]
    public async Task Context_OfACallbackThatAnsweredAtOnce_IsStillItsOwn()
    {
        var kept = new List<IResolveFieldContext>();
        Query.Field<IntGraphType>("bare").ResolvePromise(Keep);
        Query.Field<IntGraphType>("wrapped").ResolvePromise(Keep).ApplyMiddleware(next => context => next(context));

        (await Run("{ bare wrapped one }")).Errors.ShouldBeEmpty();

        kept.Select(context => context.FieldDefinition.Name).ShouldBe(["bare", "wrapped"]);

        object Keep(IResolveFieldContext context)
        {
            kept.Add(context);
            return 1;
        }
    }

    [Fact]
    public async Task Context_EveryMember_IsWhatGraphQLNetGives()
    {
        var seen = await Describe(this);
        using var stock = new ResolverTests { SetUp = _ => { } };

        seen.ShouldBe(await Describe(stock));
        seen.Count.ShouldBeGreaterThan(20);

        static async Task<List<string>> Describe(ResolverTests server)
        {
            var members = new List<string>();
            var type = new ObjectGraphType<Item> { Name = "Row" };
            type.Field(item => item.Number);
            type.Field("item", type).Argument<IntGraphType>("n").Resolve(context =>
            {
                members.AddRange(typeof(IResolveFieldContext).GetProperties().Select(member => $"{member.Name}: {Text(member.GetValue(context))}"));
                members.Add(Text(context.UserContext));
                return context.Source;
            });
            server.Query.Field("rows", new ListGraphType(type)).Resolve(_ => new[] { new Item(1) });
            await server.Run("{ rows { a: item(n: 1) @include(if: true) { number } } }", options => (options.Root, options.User, options.UserContext["k"]) = ("root", new(), 1));
            return members;
        }

        static string Text(object value) => value switch
        {
            IResolveFieldContext parent => Text(parent.Path),
            System.Collections.IDictionary map => Text(map.Keys),
            System.Collections.IEnumerable list => string.Join(',', list.Cast<object>()),
            _ => $"{value}",
        };
    }

    [Fact]
    public async Task ContextAccessor_InALoaderOfGraphQLNet_IsThatOfTheField()
    {
        SetUp = builder => builder.AddPromiseRelay().AddResolveFieldContextAccessor();
        Query.Field<StringGraphType>("name").Resolve(_ =>
            (object)new GraphQL.DataLoader.SimpleDataLoader<string>(_ => Task.FromResult(GraphQL.Execution.ResolveFieldContextAccessor.Instance.Context.FieldDefinition.Name)));

        (await Run("{ name }")).ShouldBe("{name:name}");
    }

    [Fact]
    public async Task Context_UsedInALaterHandler_IsStillItsOwn()
    {
        var type = new ObjectGraphType<Item> { Name = "Row" };
        type.Field<StringGraphType>("late").ResolvePromise(context => LoadItem(context, 0).Then(_ => $"{context.Source.Number}@{string.Join('.', context.Path)}"));
        type.Field<ListGraphType<IntGraphType>>("lazy").ResolvePromise(context => Enumerable.Range(0, 1).Select(_ => Later(0).Then(_ => context.Source.Number)));
        Query.Field("rows", new ListGraphType(type)).Resolve(_ => new Item[] { new(5), new(6) });

        (await Run("{ rows { late lazy } }")).ShouldBe("{rows:[{late:5@rows.0.late,lazy:[5]},{late:6@rows.1.late,lazy:[6]}]}");
    }

    [Fact]
    public async Task Middleware_AroundResolvePromise_SeesTheValueAndTheFailure()
    {
        static FieldMiddlewareDelegate Wrap(FieldMiddlewareDelegate next) => async context =>
        {
            try
            {
                return $"<{await next(context).ConfigureAwait(false)}>";
            }
            catch (IOException)
            {
                return "caught";
            }
        };
        Query.Field<StringGraphType>("a").ResolvePromise(_ => Later("x")).ApplyMiddleware(Wrap);
        Query.Field<StringGraphType>("b").ResolvePromise(_ => Promise.Reject(new IOException())).ApplyMiddleware(Wrap);

        (await Run("{ a b }")).ShouldBe("{a:<x>,b:caught}");
    }

    [Fact]
    public async Task Introspection_OnThisStrategy_Works() => (await Run("{ __typename __type(name: \"Query\") { fields { name } } }"))
        .ShouldBe("{__typename:Query,__type:{fields:[{name:one}]}}");

    [Fact]
    public async Task MaxParallelExecutionCount_Set_BoundsTheResolversUnderWay()
    {
        var (running, most) = (0, 0);
        Query.Field<IntGraphType>("slow").ResolvePromise(_ =>
        {
            most = Math.Max(most, ++running);
            return Later(1).Finally(() => running--);
        });

        (await Run("{ a: slow b: slow c: slow d: slow e: slow }", options => options.MaxParallelExecutionCount = 2)).ShouldBe("{a:1,b:1,c:1,d:1,e:1}");
        most.ShouldBe(2);
    }

    [Fact]
    public void ResolvePromise_NullCallback_Throws() =>
        Should.Throw<ArgumentNullException>(() => Query.Field<IntGraphType>("a").ResolvePromise(null)).ParamName.ShouldBe("resolve");

    public sealed class Registered(int number)
    {
        [OutputType(typeof(StringGraphType))]
        public async Promise<string> Times(IResolveFieldContext context, int factor) => $"{await Later(number) * factor} at {string.Join('.', context.Path)}";
    }

    public sealed class Model(int number)
    {
        public Promise<int> Property => Later(number);

        public async Promise<int> Method() => await Later(number) + 1;
    }
}
