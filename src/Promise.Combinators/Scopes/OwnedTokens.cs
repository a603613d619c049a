using System.Collections.Concurrent;

namespace Promises.Combinators;

/// <summary>Finds the <see cref="Owner"/> of a token. The token is all that ties a call to its scope, whatever code lies between them.</summary>
/// <remarks>
/// A token does not show its source, so a table leads from one to the other. An entry goes when its owner ends. The table holds
/// sources weakly, or a scope that never ends could never be collected.
/// </remarks>
internal static class OwnedTokens
{
    private const int FewestAddsBetweenSweeps = 256;

    private static readonly ConcurrentDictionary<Key, WeakReference<Source>> s_sources = new();
    private static int s_addsUntilSweep = FewestAddsBetweenSweeps;

    /// <summary>A source whose token leads to an owner until that ends.</summary>
    public static CancellationTokenSource CreateSource(Owner owner)
    {
        var source = new Source(owner);
        var weak = new WeakReference<Source>(source);
        var key = Key.ToStore(source.Token, weak);
        s_sources[key] = weak;
        owner.WhenEnded(() => s_sources.TryRemove(key, out _));
        if (Interlocked.Decrement(ref s_addsUntilSweep) == 0)
        {
            RemoveCollected();
        }

        return source;
    }

    /// <summary>Null for a token that is not of a scope or a stream.</summary>
    public static Owner? FindOwner(CancellationToken token)
    {
        if (token.CanBeCanceled && s_sources.TryGetValue(Key.ToFind(token), out var weak) && weak.TryGetTarget(out var source))
        {
            return source.Owner;
        }

        return null;
    }

    private static void RemoveCollected()
    {
        var alive = 0;
        foreach (var (key, weak) in s_sources)
        {
            if (weak.TryGetTarget(out _))
            {
                alive++;
            }
            else
            {
                s_sources.TryRemove(key, out _);
            }
        }

        // The wait grows with the table, so that sweeping costs a constant for each entry added.
        Volatile.Write(ref s_addsUntilSweep, Math.Max(alive, FewestAddsBetweenSweeps));
    }

    private sealed class Source(Owner owner) : CancellationTokenSource
    {
        public Owner Owner => owner;
    }

    /// <summary>Stands for a token. A key in the table refers to the source weakly; a key to look up holds the token itself.</summary>
    private readonly struct Key(int hash, WeakReference<Source>? stored, CancellationToken sought) : IEquatable<Key>
    {
        private readonly WeakReference<Source>? _stored = stored;

        private CancellationToken Token => _stored is not null && _stored.TryGetTarget(out var source) ? source.Token : sought;

        public static Key ToStore(CancellationToken token, WeakReference<Source> source) => new(token.GetHashCode(), source, CancellationToken.None);

        public static Key ToFind(CancellationToken token) => new(token.GetHashCode(), null, token);

        public bool Equals(Key other) => _stored is null || other._stored is null ? Token == other.Token : _stored == other._stored;

        public override bool Equals(object? obj) => obj is Key other && Equals(other);

        public override int GetHashCode() => hash;
    }
}
