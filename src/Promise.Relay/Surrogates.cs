using System.Buffers;
using System.Text;

namespace Promises.Relay;

/// <summary>Finds text that cannot go into a global id or a cursor. Both are UTF-8, which would turn half a surrogate pair into U+FFFD.</summary>
internal static class Surrogates
{
    public static bool HasHalfAPair(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty)
        {
            var status = Rune.DecodeFromUtf16(text, out _, out var length);
            if (status != OperationStatus.Done)
            {
                return true;
            }

            text = text[length..];
        }

        return false;
    }
}
