using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp;

namespace Promises.OverloadTests;

/// <summary>What a callback returns is waited for and its failure is seen, or the call does not compile.</summary>
public abstract class CrossingTests(LanguageVersion version)
{
    private static readonly ConcurrentDictionary<LanguageVersion, Crossing> s_crossings = new();

    private Crossing Crossing => s_crossings.GetOrAdd(version, static each => new(Table.Calls, each));

    [Fact]
    public void Cell_ThatCompiles_WaitsAndShowsTheFailure() => ShouldBeNone(Judge.FaultsOf(Crossing));

    [Fact]
    public void Table_EachRowAndEachKind_HasACellThatCompiles()
    {
        ShouldBeNone(Table.Calls.Except(Crossing.Compiled.Select(each => each.Cell.Call)).Select(call => call.Code));
        ShouldBeNone(Kind.All.Except(Crossing.Compiled.Select(each => each.Cell.Kind)).Select(kind => kind.Body));
    }

    [Fact]
    public void Member_ThatTakesACallback_IsCalledByACellOrIsExempt() => ShouldBeNone(
        Members.WithCallbacks()
            .Where(member => !Table.Exempt.ContainsKey(member.Name) && !Table.Exempt.ContainsKey(Members.NameOf(member)))
            .Select(Members.ShapeOf)
            .Except(Crossing.MembersCalled().Select(Members.ShapeOf)));

    [Fact]
    public void Judge_CallsThatDropAResult_FindsEachCell()
    {
        var dropping = new Crossing([new("One.Then(x => new Action([]$)())") { Kinds = [.. Kind.Main.Where(kind => !kind.IsAsync)] }], version);
        Judge.FaultsOf(dropping).ShouldBe(
            dropping.Compiled.Where(each => each.Cell.Kind != Kind.Value).Select(each => $"{each.Cell.Code} loses the failure"));
        dropping.Compiled.Length.ShouldBeGreaterThan(1);
    }

    private static void ShouldBeNone(IEnumerable<string> faults)
    {
        var lines = faults.ToList();
        Assert.True(lines.Count == 0, $"{lines.Count} in all:\n{string.Join('\n', lines.Take(100))}");
    }
}

public sealed class AsLatestCSharp() : CrossingTests(LanguageVersion.Latest);

public sealed class AsCSharp9() : CrossingTests(LanguageVersion.CSharp9);
