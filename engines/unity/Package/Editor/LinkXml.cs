using System.IO;
using UnityEditor.Build;
using UnityEditor.Build.Reporting;
using UnityEditor.UnityLinker;

namespace Promises.Editor
{
    /// <summary>Hands the package's link.xml to Unity's linker, which looks for such files only under Assets.</summary>
    internal sealed class LinkXml : IUnityLinkerProcessor
    {
        public int callbackOrder => 0;

        public string GenerateAdditionalLinkXmlFile(BuildReport report, UnityLinkerBuildPipelineData data) =>
            Path.GetFullPath("Packages/org.promises.promise/link.xml");
    }
}
