using System.Runtime.CompilerServices;
using Jint;
using Jint.Native;
using Jint.Native.Function;
using Jint.Native.Object;
using Jint.Runtime;
using Jint.Runtime.Interop;

namespace Promises.Compliance.Official;

/// <summary>
/// Shows <c>Promise&lt;object&gt;</c> to JavaScript. It only translates values. It has no queue, no record of what was
/// called, and no loop over thenables, and what a handler or a thenable throws is left for the engine to catch.
/// </summary>
internal sealed class Adapter(Engine js)
{
    private readonly ConditionalWeakTable<ObjectInstance, Promise<object>> _promises = [];

    /// <summary>The object that the suite expects as <c>global.adapter</c>.</summary>
    public JsObject Create() => new(js)
    {
        ["resolved"] = Function(args => ToJs(Promise.Cast(ToValue(args.At(0))))),
        ["rejected"] = Function(args => ToJs(Promise.Reject<object>(ToReason(args.At(0))))),
        ["deferred"] = Function(_ => ToJs(Promise.WithResolvers<object>())),
    };

    private static RejectionException ToReason(JsValue reason) => new(reason);

    private JsObject ToJs(Deferred<object> deferred) => new(js)
    {
        ["promise"] = ToJs(deferred.Promise),
        ["resolve"] = Callback(value => deferred.Resolve(ToValue(value))),
        ["reject"] = Callback(reason => deferred.Reject(ToReason(reason))),
    };

    private JsObject ToJs(Promise<object> promise)
    {
        var face = new JsObject(js)
        {
            ["then"] = Function(args => ToJs(promise.Then(
                ToHandler<object>(args.At(0), value => (JsValue)value),
                ToHandler<Exception>(args.At(1), ToJs)))),
        };
        _promises.Add(face, promise);
        return face;
    }

    private JsValue ToJs(Exception reason) => reason switch
    {
        RejectionException { Reason: JsValue value } => value,
        JavaScriptException thrown => thrown.Error,
        PromiseCycleException => js.Construct("TypeError", reason.Message),
        _ => js.Construct("Error", reason.ToString()),
    };

    private Func<T, object> ToHandler<T>(JsValue handler, Func<T, JsValue> toJs) =>
        handler is Function ? argument => ToValue(js.Call(handler, JsValue.Undefined, [toJs(argument)])) : null;

    private object ToValue(JsValue value)
    {
        if (value is not ObjectInstance target)
        {
            return value;
        }

        if (_promises.TryGetValue(target, out var promise))
        {
            return promise;
        }

        try
        {
            return target.Get("then") is Function then
                ? new Thenable<object>((resolve, reject) =>
                    js.Call(then, target, [Callback(y => resolve(ToValue(y))), Callback(r => reject(ToReason(r)))]))
                : value;
        }
        catch (JavaScriptException error)
        {
            // Looking up an interface method cannot throw, so a getter that throws (2.3.3.2) is a Then that throws.
            return new Thenable<object>((_, _) => throw error);
        }
    }

    private ClrFunction Function(Func<JsValue[], JsValue> body) => new(js, "", (_, args) => body(args));

    private ClrFunction Callback(Action<JsValue> body) => Function(args =>
    {
        body(args.At(0));
        return JsValue.Undefined;
    });
}
