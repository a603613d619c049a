using System;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Threading;

namespace Promises.MonoTests
{
    /// <summary>Runs each public static method of the test classes. One that returns a promise runs in a loop of its own.</summary>
    internal static class Program
    {
        private const BindingFlags Tests = BindingFlags.Public | BindingFlags.Static;

        private static int Main()
        {
            Console.WriteLine(RuntimeInformation.FrameworkDescription);

            // The trimmer keeps the methods only where it sees GetMethods called on a typeof.
            var tests = new[]
            {
                typeof(ChainTests).GetMethods(Tests),
                typeof(SchedulingTests).GetMethods(Tests),
                typeof(JobTests).GetMethods(Tests),
                typeof(InteropTests).GetMethods(Tests),
                typeof(DiagnosticsTests).GetMethods(Tests),
                typeof(AggregateTests).GetMethods(Tests),
                typeof(AllocationTests).GetMethods(Tests),
                typeof(OathTests).GetMethods(Tests),
                typeof(TimeTests).GetMethods(Tests),
                typeof(CancellationTests).GetMethods(Tests),
                typeof(DataLoaderTests).GetMethods(Tests),
                typeof(WorkTests).GetMethods(Tests),
                typeof(UnityTests).GetMethods(Tests),
            }.SelectMany(methods => methods.Length > 0 ? methods : throw new InvalidOperationException("A test class has lost its methods.")).ToList();

            var failed = 0;
            foreach (var test in tests)
            {
                if (FailureOf(test) is { } failure)
                {
                    failed++;
                    Console.WriteLine($"FAILED {test.DeclaringType.Name}.{test.Name}: {failure}");
                }
            }

            Console.WriteLine($"{tests.Count - failed} passed, {failed} failed");
            return failed == 0 ? 0 : 1;
        }

        private static Exception FailureOf(MethodInfo test)
        {
            Exception failure = null;
            void Run()
            {
                try
                {
                    if (test.ReturnType == typeof(void))
                    {
                        test.Invoke(null, null);
                    }
                    else
                    {
                        PromiseLoop.Run(() => (Promise)test.Invoke(null, null));
                    }
                }
                catch (Exception error)
                {
                    failure = error;
                }
            }

            // A small stack, as a game's threads have, makes any recursion show.
            var thread = new Thread(Run, maxStackSize: 1024 * 1024) { IsBackground = true };
            thread.Start();
            return thread.Join(Check.Patience) ? failure : new TimeoutException("The test hung.");
        }
    }
}
