using System.Text.RegularExpressions;

namespace Promises.OverloadTests;

/// <summary>A call that takes a callback: one row of the table.</summary>
/// <param name="Code">
/// The call. <c>[x, y]$</c> stands for a callback with those parameters, and <c>&lt;A, B, ?&gt;</c> for type arguments: none,
/// A and B, and those with each likely type of result. It may use the members of <see cref="Probe"/>, which is <c>w</c>.
/// </param>
internal sealed partial record Call(string Code)
{
    /// <summary>The property of <see cref="Probe"/> whose work gives the value that the callback must give, and that value's type.</summary>
    public (string Name, string Type) Work { get; init; } = (nameof(Probe.Text), "string");

    /// <summary>Whether the call shows only a failure, as <c>Done</c> does, or a resolver that never calls <c>resolve</c>.</summary>
    public bool ShowsOnlyFailure { get; init; }

    public Kind[] Kinds { get; init; } = Kind.All;

    public IEnumerable<Cell> Cells() =>
        from kind in Kinds
        let callback = $"{(kind.IsAsync ? "async " : "")}($1) => {kind.Body.Replace("W.", $"w.{Work.Name}.", StringComparison.Ordinal)}"
        from arguments in TypeArguments(kind).Distinct()
        select new Cell(this, kind, Callback().Replace(TypeArgumentList().Replace(Code, arguments), callback));

    private string[] TypeArguments(Kind kind)
    {
        if (TypeArgumentList().Match(Code) is not { Success: true } list)
        {
            return [""];
        }

        var given = list.Groups[1].Value;
        string[] results = Kind.Main.Contains(kind) ? [Work.Type, "object", ValueType().Replace(kind.Type, Work.Type)] : [Work.Type];
        return ["", given == "" ? "" : $"<{given.TrimEnd(',', ' ')}>", .. results.Select(result => $"<{given}{result}>")];
    }

    [GeneratedRegex(@"\[([\w, ]*)\]\$")]
    private static partial Regex Callback();

    [GeneratedRegex(@"<([\w, ]*)\?>")]
    private static partial Regex TypeArgumentList();

    [GeneratedRegex(@"\bT\b")]
    private static partial Regex ValueType();
}

/// <summary>One spelling of one call, with one kind of result.</summary>
internal sealed record Cell(Call Call, Kind Kind, string Code);
