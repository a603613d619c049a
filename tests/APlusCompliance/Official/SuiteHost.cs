using Jint;
using Jint.Native;
using Jint.Runtime;
using Jint.Runtime.Interop;

namespace Promises.Compliance.Official;

/// <summary>Stands in for Node and Mocha: loads JavaScript tests into Jint, and runs each on a loop of its own in virtual time.</summary>
public sealed class SuiteHost : IDisposable
{
    // The limit that the suite's own runner sets.
    private const double TimeoutMilliseconds = 200;

    private readonly Engine _js = new();
    private readonly List<(SuiteTest Test, JsValue Start, JsValue CleanUp)> _tests = [];
    private readonly List<string> _failures = [];
    private VirtualTimers _timers = new();

    public SuiteHost()
        : this("require('./node_modules/promises-aplus-tests/lib/testFiles');")
    {
    }

    internal SuiteHost(string script)
    {
        _js.SetValue("global", _js.Global);
        _js.SetValue("adapter", new Adapter(_js).Create());
        _js.SetValue("setTimeout", Callback(args => SetTimeout(args.At(0), args.At(1))));

        // No test clears a timer. Sinon does once, as it loads, to see what setTimeout returns.
        _js.SetValue("clearTimeout", Callback(_ => { }));
        Load("describe.js", Callback(args => Register(args[0], args[1], args[2])));

        var builtIns = new JsObject(_js) { ["assert"] = Load("assert.js", Callback(args => _failures.Add(args[0].AsString()))) };
        _js.SetValue("require", Load("modules.js", FileAccess(), builtIns));
        _js.Execute(script);
    }

    public IEnumerable<SuiteTest> Tests => _tests.Select(entry => entry.Test);

    /// <summary>Runs a test until it has no job and no timer left, so what goes wrong after <c>done</c> counts too.</summary>
    /// <returns>What went wrong; nothing if the test passed.</returns>
    public string[] Run(SuiteTest test)
    {
        var (_, start, cleanUp) = _tests[test.Index];
        _failures.Clear();
        _timers = new();

        var doneAt = new List<double>();
        var done = Callback(args =>
        {
            doneAt.Add(_timers.Now);
            if (TypeConverter.ToBoolean(args.At(0)))
            {
                _failures.Add($"done was given an error: {args[0]}");
            }
        });

        using var loop = new PromiseLoop();
        using (loop.Enter())
        {
            Call(start, done);
            do
            {
                loop.RunUntilIdle();
            }
            while (_timers.FireNext());
            Call(cleanUp);
        }

        if (doneAt is not [<= TimeoutMilliseconds])
        {
            _failures.Add($"done must be called once within {TimeoutMilliseconds} ms, but was called at [{string.Join(", ", doneAt)}].");
        }

        return [.. _failures];
    }

    public void Dispose() => _js.Dispose();

    private static string Read(string path) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, path));

    private void Register(JsValue titles, JsValue start, JsValue cleanUp) =>
        _tests.Add((SuiteTest.From(_tests.Count, [.. titles.AsArray().Select(title => title.AsString())]), start, cleanUp));

    private void SetTimeout(JsValue callback, JsValue delay) => _timers.Set(() => Call(callback), delay.IsNumber() ? delay.AsNumber() : 0);

    private void Call(JsValue function, params JsValue[] args)
    {
        try
        {
            _js.Call(function, JsValue.Undefined, args);
        }
        catch (JavaScriptException error)
        {
            _failures.Add($"Uncaught: {error.GetJavaScriptErrorString()}");
        }
    }

    private JsValue Load(string name, params JsValue[] args) => _js.Call(_js.Evaluate(Read($"Official/js/{name}"), name), JsValue.Undefined, args);

    private JsObject FileAccess() => new(_js)
    {
        ["join"] = Function(args => Path.GetFullPath(Path.Combine(args[0].AsString(), args[1].AsString()), AppContext.BaseDirectory)),
        ["read"] = Function(args => Read(args[0].AsString())),
        ["compile"] = Function(args => _js.Evaluate($"(function (exports, require, module) {{{Read(args[0].AsString())}\n}})", args[0].AsString())),
    };

    private ClrFunction Function(Func<JsValue[], JsValue> body) => new(_js, "", (_, args) => body(args));

    private ClrFunction Callback(Action<JsValue[]> body) => Function(args =>
    {
        body(args);
        return JsValue.Undefined;
    });
}
