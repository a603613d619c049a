using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Promises.Analyzers.Tests;

/// <summary>Some statements, compiled as the body of a method that has the members of <see cref="World"/> in reach. Every rule is run on it.</summary>
internal sealed class Snippet
{
    private const string Crash = "AD0001";
    private const string Opening = "class Snippet : World { void Method() {\n";
    private const string Tail = "\n} }";

    private static readonly ImmutableArray<DiagnosticAnalyzer> Rules = [.. EveryOne<DiagnosticAnalyzer>()];
    private static readonly Project Empty = NewProject();

    private readonly string _head;
    private readonly Document _document;

    public Snippet(string statements, string fileName = "Snippet.cs", string header = "")
    {
        _head = $"{header}\n{World.Usings}\n{Opening}";
        _document = Empty.AddDocument(fileName, SourceText.From(_head + statements + Tail), filePath: fileName);
    }

    private Snippet(string head, Document document) => (_head, _document) = (head, document);

    /// <summary>A whole file, which may have top-level statements.</summary>
    public static Snippet Program(string text) => new(
        World.Usings,
        Empty.WithCompilationOptions(Empty.CompilationOptions.WithOutputKind(OutputKind.ConsoleApplication)).AddDocument("Program.cs", World.Usings + text + "\nclass End { class Inner {" + Tail));

    /// <summary>A whole file, in a project without <see cref="World"/> and its stand-ins for Unity.</summary>
    public static Snippet Alone(string text) => new(
        World.Usings,
        Empty.RemoveMetadataReference(Empty.MetadataReferences[^1]).AddDocument("Alone.cs", World.Usings + text + "\nclass End { class Inner {" + Tail));

    public static IEnumerable<T> EveryOne<T>() => typeof(Rule).Assembly.GetExportedTypes()
        .Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(T)))
        .Select(type => (T)Activator.CreateInstance(type));

    public async Task<string> Text() => (await _document.GetTextAsync()).ToString()[_head.Length..^Tail.Length];

    /// <summary>Whether the compiler must accept the snippet, or must reject it.</summary>
    public bool Compiles { get; init; } = true;

    /// <summary>The rules' warnings, in the order of the text.</summary>
    public async Task<List<Diagnostic>> Warnings()
    {
        var all = await Diagnose();
        all.Where(each => each.Id == Crash).ShouldBeEmpty();
        var errors = all.Where(each => each.Severity == DiagnosticSeverity.Error);
        if (Compiles)
        {
            errors.ShouldBeEmpty();
        }
        else
        {
            errors.ShouldNotBeEmpty();
        }

        return [.. all.Where(each => each.Id.StartsWith("PROM", StringComparison.Ordinal)).OrderBy(each => each.Location.SourceSpan.Start)];
    }

    public async Task<IEnumerable<Diagnostic>> Crashes() => (await Diagnose()).Where(each => each.Id == Crash);

    public async Task<string> Message() => (await Warnings()).ShouldHaveSingleItem().GetMessage(CultureInfo.InvariantCulture);

    /// <summary>The text with <c>[|</c> and <c>|]</c> round each warning, all of which must be of one rule.</summary>
    public async Task<string> Marked(string id)
    {
        var text = await Text();
        foreach (var warning in Enumerable.Reverse(await Warnings()))
        {
            warning.Id.ShouldBe(id, warning.ToString());
            var span = warning.Location.SourceSpan;
            text = text.Insert(span.End - _head.Length, "|]").Insert(span.Start - _head.Length, "[|");
        }

        return text;
    }

    /// <summary>The snippet after each fix that is offered for its one warning.</summary>
    public async Task<List<Snippet>> Fixed()
    {
        var warning = (await Warnings()).ShouldHaveSingleItem();
        var actions = new List<CodeAction>();
        foreach (var fix in EveryOne<CodeFixProvider>().Where(fix => fix.FixableDiagnosticIds.Contains(warning.Id)))
        {
            await fix.RegisterCodeFixesAsync(new CodeFixContext(_document, warning, (action, _) => actions.Add(action), default));
        }

        var results = new List<Snippet>();
        foreach (var action in actions)
        {
            var change = (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single();
            var text = (await change.ChangedSolution.GetDocument(_document.Id).GetTextAsync()).ToString();

            // A fix may have added a using directive.
            var head = text[..(text.IndexOf(Opening, StringComparison.Ordinal) + Opening.Length)];

            // Parsed afresh, as a tree can hold what its text would not mean.
            results.Add(new(head, _document.WithText(SourceText.From(text))));
        }

        return results;
    }

    private async Task<ImmutableArray<Diagnostic>> Diagnose() =>
        await (await _document.Project.GetCompilationAsync()).WithAnalyzers(Rules).GetAllDiagnosticsAsync();

    private static Project NewProject()
    {
        string[] wanted =
        [
            "netstandard", "System.Private.CoreLib", "System.Runtime.dll", "System.Collections", "System.Linq", "System.Threading", "Microsoft.Bcl",
            "Promise.C", "Promise.Relay", "GraphQL", "Microsoft.AspNetCore.dll", "Microsoft.AspNetCore.Components.dll", "Microsoft.AspNetCore.Http", "Microsoft.AspNetCore.Routing",
        ];
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => wanted.Any(start => Path.GetFileName(path).StartsWith(start, StringComparison.Ordinal)))
            .Select(path => MetadataReference.CreateFromFile(path))
            .ToList();
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary);

        // Compiled once, so that no snippet pays for compiling and checking it again.
        using var world = new MemoryStream();
        var emitted = CSharpCompilation.Create("World", [CSharpSyntaxTree.ParseText(World.Source)], references, options).Emit(world);
        emitted.Success.ShouldBeTrue(string.Join('\n', emitted.Diagnostics));

        var project = new AdhocWorkspace().AddProject("Snippets", LanguageNames.CSharp)
            .WithCompilationOptions(options)
            .WithParseOptions(new CSharpParseOptions(LanguageVersion.Latest))
            .AddMetadataReferences(references)
            .AddMetadataReference(MetadataReference.CreateFromImage(world.ToArray()));

        // Each snippet then shares this compilation's references, and does not read them again.
        project.GetCompilationAsync().GetAwaiter().GetResult().GetDiagnostics();
        return project;
    }
}
