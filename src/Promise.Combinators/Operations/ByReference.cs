using System.Runtime.CompilerServices;

namespace Promises.Combinators;

/// <summary>Compares by identity, so that a set of a user's exceptions or promises never calls their own <c>Equals</c>.</summary>
internal sealed class ByReference : IEqualityComparer<object>
{
    public static readonly ByReference Instance = new();

    public new bool Equals(object? x, object? y) => ReferenceEquals(x, y);

    public int GetHashCode(object obj) => RuntimeHelpers.GetHashCode(obj);
}
