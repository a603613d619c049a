namespace Promises.Relay.Tests;

public class DerivedNodeTests : SchemaTest
{
    private const string AnimalId = "QW5pbWFsOjE=", DogId = "RG9nOjE=", PetId = "T2xkUGV0OjE=";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Node_OfAClassWhoseBaseIsANodeToo_HasTheTypeAskedForOrElseTheNarrowest(bool baseFirst)
    {
        IObjectGraphType[] types = [NodeType<Animal>("Animal"), NodeType<Dog>("Dog"), NodeType<Animal>("Pet", "OldPet")];
        SetUp = builder => builder.AddPromiseRelay().ConfigureSchema(schema => schema.RegisterTypes(baseFirst ? types : [.. Enumerable.Reverse(types)]));
        Query.NodeField((_, _) => new Dog());
        Query.NodesField((_, _) => Later(new Dog()));
        Query.Field<NodeInterface>("any").Resolve(_ => new Dog());

        var reply = await Run($$"""
            { node(id: "{{DogId}}") { ...F } nodes(ids: ["{{AnimalId}}", "{{DogId}}", "{{PetId}}"]) { ...F } any { ...F } }
            fragment F on Node { id __typename }
            """);

        var dog = $"{{id:{DogId},__typename:Dog}}";
        reply.ShouldBe($"{{node:{dog},nodes:[{{id:{AnimalId},__typename:Animal}},{dog},{{id:{PetId},__typename:Pet}}],any:{dog}}}");
    }

    [Fact]
    public async Task Node_WithAResolveTypeOfTheApplication_HasTheTypeThatItGives()
    {
        IObjectGraphType[] types = [NodeType<Animal>("Animal"), NodeType<Dog>("Dog")];
        SetUp = builder => builder.AddPromiseRelay().ConfigureSchema(schema => schema.RegisterTypes([new NodeInterface { ResolveType = _ => types[0] }, .. types]));
        Query.NodeField((_, _) => new Dog());

        (await Run($"{{ node(id: \"{DogId}\") {{ __typename }} }}")).ShouldBe("{node:{__typename:Animal}}");
    }

    private static DerivedType<T> NodeType<T>(string name, string typeName = null)
    {
        var type = new DerivedType<T> { Name = name };
        type.Interface<NodeInterface>();
        type.GlobalIdField(_ => 1, typeName);
        return type;
    }

    [DoNotRegister]
    private sealed class DerivedType<T> : ObjectGraphType<T>;

    private class Animal;

    private sealed class Dog : Animal;
}
