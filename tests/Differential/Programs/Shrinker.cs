namespace Promises.Differential;

/// <summary>Cuts a failing program down until no single cut leaves it failing.</summary>
internal static class Shrinker
{
    /// <param name="script">A program that fails.</param>
    /// <param name="firstFailing">Gives the first of some programs that fails, or null.</param>
    public static Script Shrink(Script script, Func<Script[], Script> firstFailing)
    {
        // Every cut removes a step, a handler, an input or an ending, or lifts steps out of a handler, so this ends.
        while (firstFailing([.. Cuts(script).OrderBy(cut => cut.AllSteps.Count())]) is { } smaller)
        {
            script = smaller;
        }

        return script;
    }

    private static IEnumerable<Script> Cuts(Script script)
    {
        foreach (var step in script.AllSteps)
        {
            yield return Replace(script, step, []);

            foreach (var input in step.MakesPromise ? step.Inputs : [])
            {
                yield return Replace(script, step, [], standIn: input);
            }

            foreach (var handler in step.Handlers.Where(handler => handler.Body.Length > 0))
            {
                yield return Replace(script, step, [.. handler.Body, step.WithHandlers(each => each == handler ? each with { Body = [] } : each)]);
            }

            foreach (var simpler in Simplifications(step))
            {
                yield return Replace(script, step, [simpler]);
            }
        }
    }

    private static IEnumerable<Step> Simplifications(Step step)
    {
        if (step.MakesPromise && step.Op is not (Op.Resolved or Op.Rejected))
        {
            yield return new(step.Id, Op.Resolved, []);
            yield return new(step.Id, Op.Rejected, []);
        }

        var required = step.Op is >= Op.All and <= Op.Any ? 0 : 1;
        for (var i = required; i < step.Inputs.Length; i++)
        {
            yield return step with { Inputs = [.. step.Inputs[..i], .. step.Inputs[(i + 1)..]] };
        }

        foreach (var handler in step.Handlers)
        {
            if (step.Op == Op.Then)
            {
                yield return step.WithHandlers(each => each == handler ? null : each);
            }

            if (handler.Throws || handler.Returns is not null)
            {
                yield return step.WithHandlers(each => each == handler ? new(each.Id, each.Body) : each);
            }
        }
    }

    /// <summary>
    /// Puts other steps in the place of one. What used its promise uses <paramref name="standIn"/> if that is given,
    /// and a step that is left without an input goes too.
    /// </summary>
    private static Script Replace(Script script, Step target, Step[] replacement, int? standIn = null)
    {
        int Rename(int id) => id == target.Id ? standIn ?? id : id;

        Step[] Block(Step[] steps, Dictionary<int, Op> scope)
        {
            var kept = new List<Step>();
            foreach (var step in steps.SelectMany(step => step.Id == target.Id ? replacement : [step]))
            {
                var inputs = Array.ConvertAll(step.Inputs, Rename);
                if (inputs.All(scope.ContainsKey) && (step.Op is not (Op.Resolve or Op.Reject) || scope[inputs[0]] == Op.Deferred))
                {
                    scope[step.Id] = step.Op;
                    kept.Add((step with { Inputs = inputs }).WithHandlers(handler => Rewrite(handler, new(scope))));
                }
            }

            return [.. kept];
        }

        Handler Rewrite(Handler handler, Dictionary<int, Op> scope) => handler with
        {
            Body = Block(handler.Body, scope),
            Returns = handler.Returns is { } id && scope.ContainsKey(Rename(id)) ? Rename(id) : null,
        };

        return new(Block(script.Steps, []));
    }
}
