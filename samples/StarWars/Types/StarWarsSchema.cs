using GraphQL.Types;

namespace StarWars;

public sealed class StarWarsSchema : Schema
{
    public StarWarsSchema(IServiceProvider services, QueryType query, MutationType mutation)
        : base(services) => (Query, Mutation) = (query, mutation);
}
