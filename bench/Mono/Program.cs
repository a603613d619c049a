// Measures one case on Mono, against the build of the library that Unity uses, and prints each contender's nanoseconds and bytes.
// Running/MonoRun.cs starts it.
using System.Reflection;
using Promises.Benchmarks;

if (args is not [var name, "dry" or "timed"] || Type.GetType(name) is not { } type)
{
    Console.Error.WriteLine("Give the full name of a case's class, and then \"dry\" or \"timed\".");
    return 1;
}

Timing[] timings =
[
    .. from method in type.GetMethods()
       let benchmark = method.GetCustomAttribute<BenchmarkAttribute>()
       where benchmark is not null && !Peers.IsMissing(type, method)
       orderby benchmark.Baseline descending, method.Name
       select new Timing(type, method),
];

if (args[1] == "dry")
{
    Array.ForEach(timings, static timing => timing.Sample());
}
else
{
    Timing.Interleave(timings);
}

foreach (var timing in timings)
{
    Console.WriteLine(FormattableString.Invariant($"{timing.Contender}\t{timing.Time:R}\t{timing.Bytes:R}"));
}

return 0;
