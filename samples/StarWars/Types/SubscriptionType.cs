using GraphQL.Types;

namespace StarWars;

// begin-snippet: relay-subscription
public sealed class SubscriptionType : ObjectGraphType
{
    public SubscriptionType(ShipFeed feed) => Field<NonNullGraphType<ShipType>>("shipIntroduced").ResolveStream(_ => feed);
}
// end-snippet
