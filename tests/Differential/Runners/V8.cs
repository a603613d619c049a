using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace Promises.Differential;

/// <summary>One Node process, which runs batch after batch of programs.</summary>
public sealed class V8 : IDisposable
{
    private readonly Process _node;
    private readonly Task<string> _errors;

    public V8()
    {
        try
        {
            _node = Process.Start(new ProcessStartInfo("node", [Path.Combine(AppContext.BaseDirectory, "Runners", "runner.js")])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
        }
        catch (Win32Exception error)
        {
            throw new InvalidOperationException("These tests compare with Node's own promises. Install Node.js 18 or later, and put node on the PATH.", error);
        }

        _errors = _node.StandardError.ReadToEndAsync();
    }

    public void Dispose()
    {
        _node.Kill();
        _node.WaitForExit();
        _node.Dispose();
    }

    internal Trace[] Run(IEnumerable<Script> scripts)
    {
        _node.StandardInput.WriteLine(JsonSerializer.Serialize(scripts.Select(JavaScript.Write)));
        var answer = _node.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"Node ended early: {_errors.Result}");
        return JsonSerializer.Deserialize<Trace[]>(answer, JsonSerializerOptions.Web);
    }
}
