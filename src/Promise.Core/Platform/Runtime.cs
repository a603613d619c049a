using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Promises;

/// <summary>What the library asks of the runtime about itself: its threads, its metadata and its stack traces.</summary>
internal static class Runtime
{
#if NET
    /// <summary>True in the browser, where nothing can run while a thread waits.</summary>
    public static bool HasOneThread => OperatingSystem.IsBrowser();

    /// <summary>Finds a method of a generic type on one of its instantiations, in a way that survives trimming.</summary>
    public static MethodInfo MethodOn(Type instantiation, MethodInfo definition) =>
        (MethodInfo)instantiation.GetMemberWithSameMetadataDefinitionAs(definition);

    /// <summary>Gives an exception that was never thrown a text to show at the top of its stack trace. It may throw.</summary>
    public static void SetEarlierStackTrace(Exception error, string text) => System.Runtime.ExceptionServices.ExceptionDispatchInfo.SetRemoteStackTrace(error, text);
#else
    public static bool HasOneThread { get; } = Probe(static () => System.Runtime.InteropServices.RuntimeInformation.OSDescription == "Browser");

    public static MethodInfo MethodOn(Type instantiation, MethodInfo definition) => instantiation.GetMethod(definition.Name, Type.EmptyTypes)!;

    public static void SetEarlierStackTrace(Exception error, string text) =>
        typeof(Exception).GetField("_remoteStackTraceString", BindingFlags.Instance | BindingFlags.NonPublic)!.SetValue(error, text + Environment.NewLine);
#endif

    /// <summary>The assembly and the method of a stack frame, as far as they are known.</summary>
#if NET9_0_OR_GREATER
    public static (string? Assembly, string Method) Describe(StackFrame stackFrame)
    {
        var method = DiagnosticMethodInfo.Create(stackFrame);
        return (method?.DeclaringAssemblyName, $"{method?.DeclaringTypeName}.{method?.Name}");
    }
#else
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A method that was trimmed away is shown as unknown.")]
    public static (string? Assembly, string Method) Describe(StackFrame stackFrame)
    {
        var method = stackFrame.GetMethod();
        return (method?.DeclaringType?.Assembly.FullName, $"{method?.DeclaringType?.FullName}.{method?.Name}");
    }
#endif

    /// <summary>
    /// Asks the platform something that the library can do without, and gives the default value if asking throws. Stripped-down
    /// runtimes throw from unlikely members, and inside a type's initializer that would make the whole library unusable.
    /// </summary>
    public static T? Probe<T>(Func<T> question)
    {
        try
        {
            return question();
        }
        catch (Exception)
        {
            return default;
        }
    }

    /// <summary>As <see cref="Probe"/>, for a step that has no answer. It returns whether the step worked.</summary>
    public static bool Attempt(Action step) => Probe(() =>
    {
        step();
        return true;
    });
}
