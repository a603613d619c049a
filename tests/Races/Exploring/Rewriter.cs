using System.Runtime.InteropServices;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Promises.Races;

/// <summary>
/// Makes a copy of a library that Coyote can schedule. Coyote's own rewriter leaves <see cref="ThreadPool"/> uncontrolled,
/// and a pool handler is half of most races here.
/// </summary>
/// <remarks>
/// A scheduling point goes before every interlocked or volatile access, every lock, and every plain write to a shared
/// object. The last is what shows up a check and a write that should have been one compare-and-swap.
/// </remarks>
internal sealed class Rewriter
{
    private static readonly Dictionary<string, Type> s_standIns = new()
    {
        [typeof(Monitor).FullName] = typeof(Hooks.Locks),
        [typeof(ThreadPool).FullName] = typeof(Hooks.Pool),
    };

    private readonly ModuleDefinition _module;
    private readonly HashSet<string> _threadConfined;

    private Rewriter(ModuleDefinition module)
    {
        _module = module;
        _threadConfined =
        [
            .. from type in module.GetTypes()
               from field in type.Fields
               where field.CustomAttributes.Any(attribute => attribute.AttributeType.Name == nameof(ThreadStaticAttribute))
               select field.FieldType.FullName,
        ];
    }

    public static MemoryStream Rewrite(string path)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(path));
        resolver.AddSearchDirectory(RuntimeEnvironment.GetRuntimeDirectory());
        using var module = ModuleDefinition.ReadModule(path, new() { AssemblyResolver = resolver });

        var rewriter = new Rewriter(module);
        foreach (var method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody))
        {
            rewriter.Rewrite(method);
        }

        var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        return image;
    }

    private void Rewrite(MethodDefinition method)
    {
        var isInitializer = method is { IsConstructor: true, IsStatic: true };
        method.Body.SimplifyMacros();
        foreach (var instruction in method.Body.Instructions.ToList())
        {
            if (instruction.Operand is MethodReference callee && s_standIns.TryGetValue(callee.DeclaringType.FullName, out var standIn))
            {
                instruction.Operand = FindStandIn(standIn, callee);
            }
            else if (instruction.Operand is MethodReference { Name: "BackOff", DeclaringType.Name: "Uninterruptible" })
            {
                instruction.Operand = Import(Hooks.BackOff);
            }
            else if (IsInterfaceDispose(instruction))
            {
                (instruction.OpCode, instruction.Operand) = (OpCodes.Call, Import(Hooks.DisposeWithoutWaiting));
            }
            else if (isInitializer && instruction.OpCode == OpCodes.Ret)
            {
                CallBefore(method, instruction, Hooks.EndInitializer);
            }
            else if (!method.IsConstructor && TouchesSharedState(instruction))
            {
                CallBefore(method, instruction, Hooks.Interleave);
            }
        }

        if (isInitializer)
        {
            method.Body.Instructions.Insert(0, Instruction.Create(OpCodes.Call, Import(Hooks.BeginInitializer)));
        }

        method.Body.OptimizeMacros();
    }

    private static bool IsInterfaceDispose(Instruction instruction) =>
        instruction.Operand is MethodReference { DeclaringType.FullName: "System.IDisposable" }
        && instruction.OpCode == OpCodes.Callvirt
        && instruction.Previous.OpCode != OpCodes.Constrained;

    private bool TouchesSharedState(Instruction instruction) => instruction.OpCode.Code switch
    {
        _ when instruction.Previous?.OpCode.OpCodeType == OpCodeType.Prefix => false,
        Code.Volatile or Code.Stind_Ref => true,
        Code.Call => ((MethodReference)instruction.Operand).DeclaringType.FullName is "System.Threading.Interlocked" or "System.Threading.Volatile",
        Code.Stfld => MayBeShared(((FieldReference)instruction.Operand).DeclaringType),
        _ => false,
    };

    // Closures and state machines have names that start with a bracket. JobRing is a struct, but lives inside a queue.
    private bool MayBeShared(TypeReference type) =>
        (!type.IsValueType || type.Name == "JobRing") && !type.Name.StartsWith('<') && !_threadConfined.Contains(type.FullName);

    private MethodReference FindStandIn(Type standIn, MethodReference callee) => _module.ImportReference(
        standIn.GetMethods().SingleOrDefault(method => method.Name == callee.Name && method.GetParameters()
            .Select(parameter => parameter.ParameterType.FullName)
            .SequenceEqual(callee.Parameters.Select(parameter => parameter.ParameterType.FullName)))
        ?? throw new NotSupportedException($"The library calls {callee}, so {standIn} needs a method of that shape."));

    // The call takes the instruction's place, so that branches and exception blocks that start there include it.
    private void CallBefore(MethodDefinition method, Instruction instruction, Action hook)
    {
        var moved = Instruction.Create(OpCodes.Nop);
        (moved.OpCode, moved.Operand) = (instruction.OpCode, instruction.Operand);
        (instruction.OpCode, instruction.Operand) = (OpCodes.Call, Import(hook));
        method.Body.GetILProcessor().InsertAfter(instruction, moved);
    }

    private MethodReference Import(Delegate hook) => _module.ImportReference(hook.Method);
}
