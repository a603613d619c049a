namespace Promises.Differential;

/// <summary>Runs one program on a <see cref="PromiseLoop"/>. The virtual members are where tests plant faults.</summary>
internal class Interpreter
{
    private readonly Dictionary<int, Promise<object>> _promises = [];
    private readonly Dictionary<int, Deferred<object>> _deferreds = [];
    private readonly Trace _trace = new([], []);
    private int _phase;

    // Most programs leave some rejection unhandled. Keep those off standard error.
    static Interpreter() => Promise.UnhandledRejection += (_, _) => { };

    public Trace Run(Script script)
    {
        using var loop = new PromiseLoop();
        using var scope = loop.Enter();
        foreach (var step in script.Steps)
        {
            if (step.Op == Op.Idle)
            {
                EndPhase(loop);
            }
            else
            {
                Execute(step);
            }
        }

        EndPhase(loop);
        return _trace;
    }

    protected virtual Promise<object> Then(Promise<object> source, Func<object, object> onFulfilled, Func<Exception, object> onRejected) =>
        onFulfilled is not null && onRejected is null ? source.Then(onFulfilled) : source.Then(onFulfilled, onRejected);

    protected virtual Promise<object> Finally(Promise<object> source, Func<object> onSettled) => source.Finally(onSettled);

    protected virtual Promise Race(Promise<object>[] inputs) => Promise.Race(inputs);

    protected virtual Promise All(Promise<object>[] inputs) => Promise.All(inputs);

    protected virtual void Follow(Deferred<object> deferred, Promise<object> leader) => deferred.Resolve(leader);

    // The same text as show in runner.js gives.
    private static string Show(object result) => result switch
    {
        null => "",
        string text => text,
        RejectionException rejection => Show(rejection.Reason),
        PromiseCycleException => "cycle",
        AggregateException all => $"none{Show(all.InnerExceptions.ToArray())}",
        Settlement<object> settled => settled.IsFulfilled ? $"+{Show(settled.Value)}" : $"-{Show(settled.Reason)}",
        Array items => $"[{string.Join(',', items.Cast<object>().Select(Show))}]",
        _ => result.ToString(),
    };

    private static RejectionException Reason(int id) => new($"e{id}");

    // Outcomes are read, not subscribed to: a handler on every promise would keep the engine from ever linking two.
    private void EndPhase(PromiseLoop loop)
    {
        loop.RunUntilIdle();
        foreach (var (id, promise) in _promises)
        {
            if (promise.State != PromiseState.Pending && !_trace.Outcomes.ContainsKey(id))
            {
                var fulfilled = promise.State == PromiseState.Fulfilled;
                _trace.Outcomes.Add(id, new(fulfilled, Show(fulfilled ? promise.Value : promise.Reason), _phase));
            }
        }

        _phase++;
    }

    private void Execute(Step step)
    {
        var inputs = Array.ConvertAll(step.Inputs, id => _promises[id]);
        switch (step.Op)
        {
            case Op.Resolve when inputs is [_, var leader]:
                Follow(_deferreds[step.Inputs[0]], leader);
                break;
            case Op.Resolve:
                _deferreds[step.Inputs[0]].Resolve($"v{step.Id}");
                break;
            case Op.Reject:
                _deferreds[step.Inputs[0]].Reject(Reason(step.Id));
                break;
            default:
                _promises.Add(step.Id, Make(step, inputs));
                break;
        }
    }

    private Promise<object> Make(Step step, Promise<object>[] inputs) => step.Op switch
    {
        Op.Deferred => (_deferreds[step.Id] = Promise.WithResolvers<object>()).Promise,
        Op.Resolved => Promise.Resolve<object>($"v{step.Id}"),
        Op.Rejected => Promise.Reject<object>(Reason(step.Id)),
        Op.Then => Then(inputs[0], Callback<object>(step.OnFulfilled), Callback<Exception>(step.OnRejected)),
        Op.Catch => inputs[0].Catch(Callback<Exception>(step.OnRejected)),
        Op.Finally => Finally(inputs[0], () => Invoke(step.OnFulfilled, null)),
        Op.All => Promise.Cast(All(inputs)),
        Op.AllSettled => Promise.Cast(Promise.AllSettled(inputs)),
        Op.Race => Promise.Cast(Race(inputs)),
        Op.Any => Promise.Any(inputs),
        _ => throw new ArgumentException($"{step.Op} makes no promise.", nameof(step)),
    };

    private Func<T, object> Callback<T>(Handler handler) => handler is null ? null : argument => Invoke(handler, argument);

    private object Invoke(Handler handler, object argument)
    {
        _trace.Calls.Add(new(handler.Id, Show(argument), _phase));
        Array.ForEach(handler.Body, Execute);
        return handler.Throws ? throw Reason(handler.Id) : handler.Returns is { } id ? _promises[id] : $"v{handler.Id}";
    }
}
