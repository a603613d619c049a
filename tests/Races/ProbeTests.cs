using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Promises.Races;

/// <summary>Runs a copy of a build in which every question to the platform throws, as some do in Unity's Web builds. It is here for the rewriter.</summary>
public class ProbeTests
{
    private static readonly string[] s_probes = ["get_OSDescription", "GetField", "CreateDelegate", "add_DomainUnload", "add_ProcessExit", "GetLoadContext"];

    [Theory]
    [InlineData("pristine")]
    [InlineData("netstandard")]
    public void EveryProbeThrows_TheLibraryStillWorks(string folder)
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, folder, "Promise.Core.dll"));
        BreakProbes(module).ShouldBeGreaterThan(3);
        using var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        var world = new AssemblyLoadContext(folder);
        world.LoadFromStream(image);

        var program = world.LoadFromAssemblyPath(typeof(ProbeTests).Assembly.Location).GetType(typeof(ProbeTests).FullName)
            .GetMethod(nameof(Program), BindingFlags.Static | BindingFlags.NonPublic);

        program.Invoke(null, null).ShouldBe("caller 2");
    }

    private static string Program()
    {
        var local = new AsyncLocal<string> { Value = "caller" };
        using (PromiseScheduler.ThreadPool.Enter())
        {
            Promise.Reject(new IOException()).MarkHandled();
        }

        PromiseScheduler.For(new AnyContext());
        return PromiseLoop.Run(async () =>
        {
            await Task.Yield();
            return await Promise.Resolve(1).Then(x => $"{local.Value} {x + 1}");
        });
    }

    private static int BreakProbes(ModuleDefinition module)
    {
        var calls = (
            from type in module.GetTypes()
            from method in type.Methods
            where method.HasBody
            from instruction in method.Body.Instructions
            where instruction.Operand is MethodReference callee && s_probes.Contains(callee.Name)
            select (method, instruction)).ToList();

        // Throwing null throws a NullReferenceException. It goes first in the method, where no branch is disturbed.
        foreach (var (method, _) in calls.Where(call => !call.method.IsConstructor))
        {
            method.Body.Instructions.Insert(0, Instruction.Create(OpCodes.Ldnull));
            method.Body.Instructions.Insert(1, Instruction.Create(OpCodes.Throw));
        }

        calls.ShouldAllBe(call => !call.method.IsConstructor, "A probe in a type's initializer would fail the type.");
        return calls.Count;
    }

    private sealed class AnyContext : SynchronizationContext;
}
