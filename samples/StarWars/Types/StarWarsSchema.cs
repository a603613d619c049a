using GraphQL.Types;

namespace StarWars;

public sealed class StarWarsSchema : Schema
{
    public StarWarsSchema(IServiceProvider services, QueryType query, MutationType mutation, SubscriptionType subscription)
        : base(services)
    {
        Query = query;
        Mutation = mutation;
        Subscription = subscription;
    }
}
