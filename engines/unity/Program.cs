// Builds the libraries and the analyzers, and writes them with the files under Package and ../shared as a tarball for Unity's Package Manager.
using System.Diagnostics;
using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using Promises.UnityPackage;

const string Template = "engines/unity/Package";
const string Shared = "engines/shared";
const string Output = "artifacts/unity";
const string Published = "engines/unity/obj/published";

if (args.Length > 0 || !Directory.Exists(Template))
{
    Console.Error.WriteLine("Usage: dotnet run --project engines/unity");
    return 2;
}

if (!Dotnet($"publish src/Promise.Combinators -f netstandard2.1 -o {Published}") || !Dotnet("build src/Promise.Analyzers"))
{
    Console.Error.WriteLine("The build failed, so no package was made.");
    return 1;
}

var files = new SortedDictionary<string, byte[]>(StringComparer.Ordinal);
foreach (var file in Directory.EnumerateFiles(Template, "*", SearchOption.AllDirectories))
{
    Add(Path.GetRelativePath(Template, file).Replace('\\', '/'), file);
}

foreach (var file in Directory.EnumerateFiles(Shared, "*.cs"))
{
    Add($"Runtime/{Path.GetFileName(file)}", file);
}

foreach (var file in Directory.EnumerateFiles(Published).Where(file => Path.GetExtension(file) is ".dll" or ".xml"))
{
    Add($"Runtime/{Path.GetFileName(file)}", file);
}

Add("Analyzers/Promise.Analyzers.dll", "src/Promise.Analyzers/bin/Release/netstandard2.0/Promise.Analyzers.dll");
Add("LICENSE.md", "LICENSE");

var manifest = JsonNode.Parse(files["package.json"])!;
var name = (string)manifest["name"]!;
var version = FileVersionInfo.GetVersionInfo(Path.GetFullPath($"{Published}/Promise.Core.dll")).ProductVersion!.Split('+')[0];
manifest["version"] = version;
files["package.json"] = Encoding.UTF8.GetBytes(manifest.ToJsonString(new() { WriteIndented = true, NewLine = "\n" }) + "\n");

foreach (var (path, text) in MetaFiles.For(name, [.. files.Keys]))
{
    files.Add(path, Encoding.UTF8.GetBytes(text));
}

Directory.CreateDirectory(Output);
var tarball = Path.GetFullPath($"{Output}/{name}-{version}.tgz");
using (var tar = new TarWriter(new GZipStream(File.Create(tarball), CompressionLevel.Optimal), TarEntryFormat.Ustar))
{
    // The Package Manager reads npm's format, which has one folder at the top. A fixed date keeps the bytes the same.
    var date = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
    foreach (var (path, bytes) in files)
    {
        tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, $"package/{path}") { DataStream = new MemoryStream(bytes), ModificationTime = date });
    }
}

Console.WriteLine(tarball);
return 0;

void Add(string path, string source) => files.Add(path, File.ReadAllBytes(source));

// Only the tarball's path goes to standard output.
static bool Dotnet(string command)
{
    using var process = Process.Start(new ProcessStartInfo("dotnet", $"{command} -c Release --verbosity quiet --nologo") { RedirectStandardOutput = true })!;
    process.OutputDataReceived += (_, line) =>
    {
        if (!string.IsNullOrEmpty(line.Data))
        {
            Console.Error.WriteLine(line.Data);
        }
    };
    process.BeginOutputReadLine();
    process.WaitForExit();
    return process.ExitCode == 0;
}
