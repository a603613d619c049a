namespace Promises.Relay;

/// <summary>The ways in which a client may page through a connection.</summary>
public enum PagingDirection
{
    /// <summary>With <c>first</c>, <c>after</c>, <c>last</c> and <c>before</c>.</summary>
    Both,

    /// <summary>With <c>first</c> and <c>after</c>.</summary>
    Forward,

    /// <summary>With <c>last</c> and <c>before</c>.</summary>
    Backward,
}
