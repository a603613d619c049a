using System.Runtime.CompilerServices;

namespace Promises;

/// <summary>Compares objects without calling their own code. netstandard2.1 has no such comparer.</summary>
internal sealed class ByReference : IEqualityComparer<object>
{
    public static readonly ByReference Instance = new();

    bool IEqualityComparer<object>.Equals(object? x, object? y) => x == y;

    int IEqualityComparer<object>.GetHashCode(object obj) => RuntimeHelpers.GetHashCode(obj);
}
