using System.Text;

namespace Promises.Differential;

/// <summary>Writes a program as the body of an async function. runner.js supplies what it calls.</summary>
internal static class JavaScript
{
    public static string Write(Script script) => Block(script.Steps, "") + "await idle();\n";

    private static string Block(Step[] steps, string indent)
    {
        var text = new StringBuilder();
        foreach (var step in steps)
        {
            var expression = Expression(step, indent);
            text.Append(indent).Append(step.MakesPromise ? $"const p{step.Id} = watch({step.Id}, {expression})" : expression).Append(";\n");
        }

        return text.ToString();
    }

    private static string Expression(Step step, string indent)
    {
        var inputs = Array.ConvertAll(step.Inputs, id => $"p{id}");
        return step.Op switch
        {
            Op.Deferred => "deferred()",
            Op.Resolved => $"Promise.resolve('v{step.Id}')",
            Op.Rejected => $"Promise.reject('e{step.Id}')",
            Op.Then => $"{inputs[0]}.then({Function(step.OnFulfilled, indent)}, {Function(step.OnRejected, indent)})",
            Op.Catch => $"{inputs[0]}.catch({Function(step.OnRejected, indent)})",
            Op.Finally => $"{inputs[0]}.finally({Function(step.OnFulfilled, indent)})",
            Op.All => $"Promise.all([{string.Join(", ", inputs)}])",
            Op.AllSettled => $"Promise.allSettled([{string.Join(", ", inputs)}])",
            Op.Race => $"Promise.race([{string.Join(", ", inputs)}])",
            Op.Any => $"Promise.any([{string.Join(", ", inputs)}])",
            Op.Resolve => $"{inputs[0]}.resolve({(inputs.Length > 1 ? inputs[1] : $"'v{step.Id}'")})",
            Op.Reject => $"{inputs[0]}.reject('e{step.Id}')",
            _ => "await idle()",
        };
    }

    private static string Function(Handler handler, string indent)
    {
        if (handler is null)
        {
            return "null";
        }

        var inner = indent + "  ";
        var ending = handler.Throws ? $"throw 'e{handler.Id}'" : handler.Returns is { } id ? $"return p{id}" : $"return 'v{handler.Id}'";
        return $"x => {{\n{inner}called({handler.Id}, x);\n{Block(handler.Body, inner)}{inner}{ending};\n{indent}}}";
    }
}
