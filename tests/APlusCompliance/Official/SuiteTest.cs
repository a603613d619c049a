using System.Text.RegularExpressions;
using Xunit.Abstractions;

namespace Promises.Compliance.Official;

/// <summary>Names one test of the official suite, in a form that xunit lists as a result of its own.</summary>
public sealed partial class SuiteTest : IXunitSerializable
{
    /// <summary>The position in the suite, from 0.</summary>
    public int Index { get; private set; }

    /// <summary>The innermost clause that the test stands under, such as 2.3.3.3.1.</summary>
    public string Clause { get; private set; }

    public string Title { get; private set; }

    /// <param name="index">The position in the suite.</param>
    /// <param name="titles">The titles of the enclosing groups, outermost first, and then that of the test.</param>
    public static SuiteTest From(int index, string[] titles)
    {
        var clause = Array.FindLastIndex(titles, ClauseNumber().IsMatch);
        return new()
        {
            Index = index,
            Clause = ClauseNumber().Match(titles[clause]).Value,
            Title = string.Join(" / ", titles[Math.Min(clause + 1, titles.Length - 1)..]),
        };
    }

    public void Serialize(IXunitSerializationInfo info)
    {
        info.AddValue(nameof(Index), Index);
        info.AddValue(nameof(Clause), Clause);
        info.AddValue(nameof(Title), Title);
    }

    public void Deserialize(IXunitSerializationInfo info) =>
        (Index, Clause, Title) = (info.GetValue<int>(nameof(Index)), info.GetValue<string>(nameof(Clause)), info.GetValue<string>(nameof(Title)));

    public override string ToString() => $"{Clause} #{Index + 1:000} {Title}";

    [GeneratedRegex(@"^\d(\.\d)+")]
    private static partial Regex ClauseNumber();
}
