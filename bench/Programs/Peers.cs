using System.Reflection;

namespace Promises.Benchmarks;

/// <summary>
/// The programs of other libraries, which are built outside this repository into <c>net/Peers.dll</c> and <c>mono/Peers.dll</c>.
/// That assembly has a class <c>Peers</c>, whose static methods are named and typed as <see cref="Find"/> and <see cref="VersionOf"/> here.
/// </summary>
internal static class Peers
{
    /// <summary>Holds the folder of <c>--peers</c>, so that the processes which measure inherit it.</summary>
    public const string FolderVariable = "PROMISE_BENCH_PEERS";

    public static string PathIn(string folder) =>
#if NET
        Path.Combine(folder, "net", "Peers.dll");
#else
        Path.Combine(folder, "mono", "Peers.dll");
#endif

    /// <summary>Whether a benchmark is that of a peer which was not given, or which lacks the program.</summary>
    public static bool IsMissing(Type type, MethodInfo benchmark) => IsPeer(benchmark) && Find(benchmark.Name, type.Name) is null;

    /// <summary>A benchmark's column in the page.</summary>
    public static string ContenderOf(MethodInfo benchmark) =>
        IsPeer(benchmark) ? $"{benchmark.Name} {VersionOf(benchmark.Name)}" : benchmark.GetCustomAttribute<BenchmarkAttribute>()!.Description!;

    /// <summary>What runs a program once, if the peer has it. A program goes by the name of its class.</summary>
    public static Action? Find(string peer, string program) => (Action?)Call(nameof(Find), peer, program);

    private static string? VersionOf(string peer) => (string?)Call(nameof(VersionOf), peer);

    private static bool IsPeer(MethodInfo benchmark) => benchmark.Name is nameof(PeerCase.ProtoPromise) or nameof(PeerCase.UniTask);

    private static object? Call(string method, params object[] arguments)
    {
        if (Environment.GetEnvironmentVariable(FolderVariable) is not { } folder)
        {
            return null;
        }

        var path = PathIn(folder);
        var found = Assembly.LoadFrom(path).GetType("Peers")?.GetMethod(method) ?? throw new MissingMethodException($"{path} has no Peers.{method}.");
        return found.Invoke(null, arguments);
    }
}

/// <summary>A case that the peers join when they are given.</summary>
public abstract class PeerCase : LoopCase
{
    private Action _runPeer = null!;

    [GlobalSetup(Target = nameof(ProtoPromise))]
    public void FindProtoPromise() => _runPeer = Peers.Find(nameof(ProtoPromise), ProgramName)!;

    [GlobalSetup(Target = nameof(UniTask))]
    public void FindUniTask() => _runPeer = Peers.Find(nameof(UniTask), ProgramName)!;

    [Benchmark]
    public void ProtoPromise() => _runPeer();

    [Benchmark]
    public void UniTask() => _runPeer();

    // BenchmarkDotNet measures a class that it derives from ours.
    private string ProgramName => (GetType().Assembly == typeof(PeerCase).Assembly ? GetType() : GetType().BaseType!).Name;
}
