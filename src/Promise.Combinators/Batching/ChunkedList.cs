namespace Promises.Combinators;

/// <summary>The loads of a round: a list that only grows, and stays off the large object heap, where its copies would cost a tenth of a big batch.</summary>
internal sealed class ChunkedList<T>
{
    private const int ChunkLength = 1024;

    private readonly List<T[]> _fullChunks = [];
    private T[] _last = [];

    public int Count { get; private set; }

    public T this[int index]
    {
        get
        {
            var number = index / ChunkLength;
            var chunk = number < _fullChunks.Count ? _fullChunks[number] : _last;
            return chunk[index % ChunkLength];
        }
    }

    public void Add(T item)
    {
        var place = Count % ChunkLength;
        if (place == 0 && Count > 0)
        {
            _fullChunks.Add(_last);
            _last = new T[ChunkLength];
        }
        else if (place == _last.Length)
        {
            Array.Resize(ref _last, Math.Max(4, place * 2));
        }

        _last[place] = item;
        Count++;
    }
}
