using System.Security.Cryptography;
using System.Text;

namespace Promises.UnityPackage;

/// <summary>Unity cannot write to an installed package, and ignores each file or folder there that comes without a .meta file.</summary>
internal static class MetaFiles
{
    public static IEnumerable<(string Path, string Text)> For(string package, IReadOnlyList<string> files)
    {
        // Unity imports nothing from a folder whose name ends in a tilde.
        var imported = files.Where(path => !path.Contains("~/", StringComparison.Ordinal)).ToList();
        var folders = imported.SelectMany(FoldersOf).Distinct();
        var ofFolders = folders.Select(path => Meta(package, path, "folderAsset: yes\n" + Plain("DefaultImporter")));
        var ofFiles = imported.Select(path => Meta(package, path, ImporterOf(path)));
        return ofFolders.Concat(ofFiles);
    }

    private static (string Path, string Text) Meta(string package, string path, string importer)
    {
        // Projects refer to an asset by its GUID, so each must be the same in every version.
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{package}/{path}"));
        var guid = Convert.ToHexStringLower(hash, 0, 16);
        return ($"{path}.meta", $"fileFormatVersion: 2\nguid: {guid}\n{importer}");
    }

    private static IEnumerable<string> FoldersOf(string path) => path.Index().Where(each => each.Item == '/').Select(slash => path[..slash.Index]);

    private static string ImporterOf(string path) => Path.GetExtension(path) switch
    {
        ".dll" when path.StartsWith("Analyzers/", StringComparison.Ordinal) => "labels:\n- RoslynAnalyzer\n" + Plugin(isLoaded: false),

        // Unity has its own copy from 6000.5 on.
        ".dll" when path == "Runtime/Microsoft.Bcl.AsyncInterfaces.dll" => Plugin(isLoaded: true, onlyIf: "'!UNITY_6000_5_OR_NEWER'"),
        ".dll" => Plugin(isLoaded: true),
        ".cs" => Plain("MonoImporter"),
        ".asmdef" => Plain("AssemblyDefinitionImporter"),
        ".json" => Plain("PackageManifestImporter"),
        _ => Plain("TextScriptImporter"),
    };

    private static string Plain(string importer) => $"{importer}:\n  externalObjects: {{}}\n";

    // An analyzer is for the compiler alone, which has the assemblies that it references.
    private static string Plugin(bool isLoaded, string onlyIf = "")
    {
        var flag = isLoaded ? 1 : 0;
        return Plain("PluginImporter") + $$"""
              serializedVersion: 2
              defineConstraints: [{{onlyIf}}]
              isPreloaded: 0
              isOverridable: 1
              isExplicitlyReferenced: 0
              validateReferences: {{flag}}
              platformData:
              - first:
                  Any:
                second:
                  enabled: {{flag}}
                  settings: {}
              - first:
                  Editor: Editor
                second:
                  enabled: 0
                  settings:
                    DefaultValueInitialized: true

            """.ReplaceLineEndings("\n");
    }
}
