namespace Promises.Relay.Tests;

public sealed record Item(int Number);

public sealed class ItemType : ObjectGraphType<Item>
{
    public ItemType()
    {
        Interface<NodeInterface>();
        this.GlobalIdField(context => context.Source.Number);
        Field(item => item.Number);
    }
}
