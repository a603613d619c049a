using System.Reflection;
using System.Runtime.Loader;

namespace Promises.Races;

/// <summary>
/// Holds the rewritten libraries, and a second copy of this assembly that is bound to them. That is how one
/// scenario runs against both the rewritten and the unchanged library.
/// </summary>
internal sealed class RewrittenWorld : AssemblyLoadContext
{
    private static readonly Module s_twin = new RewrittenWorld().LoadFromAssemblyPath(typeof(RewrittenWorld).Assembly.Location).ManifestModule;

    /// <summary>Calls the twin of a static method with the twin of a scenario.</summary>
    public static void Call(Action<Action<Race>> explore, Action<Race> scenario)
    {
        var twinExplore = Twin(explore.Method);
        var twinScenario = Twin(scenario.Method).CreateDelegate(twinExplore.GetParameters()[0].ParameterType, TwinClosure(scenario.Target));
        twinExplore.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [twinScenario], null);
    }

    protected override Assembly Load(AssemblyName assemblyName)
    {
        var path = Path.Combine(AppContext.BaseDirectory, "pristine", assemblyName.Name + ".dll");
        if (!File.Exists(path))
        {
            return null;
        }

        using var image = Rewriter.Rewrite(path);
        return LoadFromStream(image);
    }

    private static MethodInfo Twin(MethodInfo method) => (MethodInfo)s_twin.ResolveMethod(method.MetadataToken);

    private static object TwinClosure(object closure)
    {
        var twin = Activator.CreateInstance(s_twin.ResolveType(closure.GetType().MetadataToken));
        foreach (var field in closure.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public))
        {
            // A delegate here is the compiler's cache of a nested lambda, which the twin fills for itself.
            if (field.GetValue(closure) is { } value and not Delegate)
            {
                var twinField = s_twin.ResolveField(field.MetadataToken);
                twinField.SetValue(twin, value is Enum ? Enum.ToObject(twinField.FieldType, value) : value);
            }
        }

        return twin;
    }
}
