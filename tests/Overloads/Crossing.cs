using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Promises.OverloadTests;

/// <summary>The cells of some calls that compile as one version of C#, ready to run.</summary>
internal sealed class Crossing
{
    private const string Usings = "using System; using System.Collections.Generic; using System.Runtime.CompilerServices; using System.Threading.Tasks; "
        + "using Promises; using Promises.Combinators; using Promises.OverloadTests; using static Promises.OverloadTests.Probe;";

    private static readonly MetadataReference[] s_references =
    [
        .. from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
           where Path.GetFileNameWithoutExtension(path) is "System.Private.CoreLib" or "System.Runtime" or "System.Collections" or "System.Threading"
               or "Promise.Core" or "Promise.Combinators" or "Overloads"
           select MetadataReference.CreateFromFile(path),
    ];

    private readonly LanguageVersion _version;
    private readonly byte[] _image;
    private readonly Assembly _assembly;

    public Crossing(IEnumerable<Call> calls, LanguageVersion version)
    {
        _version = version;
        Cell[][] rows = [.. calls.Select(call => call.Cells().ToArray())];
        var errors = (from diagnostic in Compile(rows).GetDiagnostics()
                      where diagnostic.Severity == DiagnosticSeverity.Error
                      let place = diagnostic.Location.GetLineSpan()
                      select (place.Path, place.StartLinePosition.Line - 1)).ToHashSet();
        rows = [.. rows.Select((cells, row) => cells.Where((_, i) => !errors.Contains(($"Row{row}", i))).ToArray())];

        using var image = new MemoryStream();
        Compile(rows).Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ShouldBeEmpty();
        _image = image.ToArray();
        _assembly = Assembly.Load(_image);
        Compiled =
        [
            .. rows.SelectMany((cells, row) => cells.Select((cell, i) =>
                (cell, _assembly.GetType($"Row{row}")!.GetMethod($"Cell{i}")!.CreateDelegate<Func<Probe, Promise?>>()))),
        ];
    }

    /// <summary>Each cell with its code, which gives the promise of the call, or null if the call has none.</summary>
    public (Cell Cell, Func<Probe, Promise?> Run)[] Compiled { get; }

    /// <summary>The methods and constructors that the cells were bound to.</summary>
    public List<MethodBase> MembersCalled()
    {
        using var image = new PEReader([.. _image]);
        return [.. image.GetMetadataReader().MemberReferences.Select(member => _assembly.ManifestModule.ResolveMember(MetadataTokens.GetToken(member))).OfType<MethodBase>()];
    }

    // A file for each row, and in it a line for each cell, so that the place of an error tells its cell.
    private CSharpCompilation Compile(Cell[][] rows) => CSharpCompilation.Create(
        "Cells",
        rows.Select((cells, row) => CSharpSyntaxTree.ParseText(
            $"{Usings} public static class Row{row} {{\n{string.Concat(cells.Select(Method))}}}", new CSharpParseOptions(_version), $"Row{row}")),
        s_references,
        new(OutputKind.DynamicallyLinkedLibrary, warningLevel: 0, concurrentBuild: false));

    private static string Method(Cell cell, int i) => cell.Call.ShowsOnlyFailure && !cell.Code.StartsWith("new ", StringComparison.Ordinal)
        ? $"public static Promise Cell{i}(Probe w) {{ {cell.Code}; return null; }}\n"
        : $"public static Promise Cell{i}(Probe w) => {cell.Code};\n";
}
