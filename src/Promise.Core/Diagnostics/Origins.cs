using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Text;

namespace Promises;

/// <summary>The records behind <see cref="PromiseDiagnostics"/>. They stand beside the promises, which stay small.</summary>
internal static class Origins
{
    private const int LongestChainShown = 32;
    private const int FirstPruning = 1024;

    private static readonly string[] s_libraryAssemblies = ["Promise.Core,", "Promise.Combinators,", "Promise.Relay,", "System.", "mscorlib,"];
    private static readonly ConditionalWeakTable<Promise, Origin> s_origins = new();

    // Promises that may be pending, with the order they were made in. It is the lock for itself and the two below.
    // The keys are compared by reference, since a subclass may override Equals and is not yet constructed when it is recorded.
    private static readonly Dictionary<Promise, long> s_open = new(ByReference.Instance);
    private static long s_made;
    private static int s_pruneAt = FirstPruning;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Record(Promise promise)
    {
        s_origins.Add(promise, new(FindUsersLine()));
        using (Uninterruptible.Lock(s_open))
        {
            if (s_open.Count >= s_pruneAt)
            {
                foreach (var settled in s_open.Keys.Where(open => open.State != PromiseState.Pending).ToList())
                {
                    s_open.Remove(settled);
                }

                s_pruneAt = Math.Max(FirstPruning, s_open.Count * 2);
            }

            s_open.Add(promise, s_made++);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void RecordSource(Promise promise, Promise source)
    {
        if (s_origins.TryGetValue(promise, out var origin) && s_origins.TryGetValue(source, out var before))
        {
            origin.Source = before;
        }
    }

    /// <summary>Stops keeping a promise alive, which would hold back the report of its rejection.</summary>
    public static void Forget(Promise promise)
    {
        using (Uninterruptible.Lock(s_open))
        {
            s_open.Remove(promise);
        }
    }

    public static void ForgetAll()
    {
        using (Uninterruptible.Lock(s_open))
        {
            s_open.Clear();
            s_open.TrimExcess();
        }
    }

    public static List<Promise> Pending()
    {
        using (Uninterruptible.Lock(s_open))
        {
            return [.. s_open.Where(open => open.Key.State == PromiseState.Pending).OrderBy(open => open.Value).Select(open => open.Key)];
        }
    }

    public static string? Describe(Promise promise)
    {
        if (!s_origins.TryGetValue(promise, out var origin))
        {
            return null;
        }

        var text = new StringBuilder("   made at ").Append(origin.Site);
        var before = origin.Source;
        for (var shown = 1; before is not null && shown < LongestChainShown; shown++, before = before.Source)
        {
            text.AppendLine().Append("   after ").Append(before.Site);
        }

        return (before is null ? text : text.AppendLine().Append("   after more")).ToString();
    }

    /// <summary>Puts a chain's origin where a host that prints the failure will show it. A reason that was thrown has its own trace already.</summary>
    public static ExceptionDispatchInfo AddTo(ExceptionDispatchInfo failure, string origin)
    {
        var reason = failure.SourceException;
        var isAdded = reason.StackTrace is null && Runtime.Attempt(() => Runtime.SetEarlierStackTrace(reason, origin));
        Runtime.Attempt(() => reason.Data["Promise.Origin"] = origin);

        // Throwing puts back the trace that was captured, so the new one has to be captured too.
        return isAdded ? ExceptionDispatchInfo.Capture(reason) : failure;
    }

    private static string FindUsersLine()
    {
        foreach (var stackFrame in new StackTrace(fNeedFileInfo: true).GetFrames())
        {
            var (assembly, method) = Runtime.Describe(stackFrame);
            if (assembly is not null && !Array.Exists(s_libraryAssemblies, name => assembly.StartsWith(name, StringComparison.Ordinal)))
            {
                return stackFrame.GetFileName() is { } file ? $"{method} in {file}:line {stackFrame.GetFileLineNumber()}" : method;
            }
        }

        return "(inside the library)";
    }

    private sealed class Origin(string site)
    {
        public string Site => site;

        public Origin? Source { get; set; }
    }
}
