namespace Promises.Differential;

/// <summary>Makes random programs. One seed always gives the same ones.</summary>
internal sealed class Generator(int seed)
{
    private const int MaxDepth = 3;

    private readonly Random _random = new(seed);
    private int _nextId;

    // How often this program uses what may take fewer jobs than in ECMAScript. With none, its whole order is fixed.
    private double _shortcuts;

    public Script Next()
    {
        _nextId = 0;
        _shortcuts = Pick([0, 0.1, 0.25, 0.5]);
        return new(Block([], _random.Next(4, 28), depth: 0));
    }

    private Step[] Block(List<Step> scope, int length, int depth)
    {
        var steps = new List<Step>();
        void Add(Step step)
        {
            steps.Add(step);
            if (step.MakesPromise)
            {
                scope.Add(step);
            }
        }

        while (steps.Count < length)
        {
            Add(NextStep(scope, depth));
        }

        // A deferred that is never settled leaves all that hangs on it untried, so most get a last chance.
        foreach (var deferred in steps.Where(step => step.Op == Op.Deferred && Chance(0.8)).OrderBy(_ => _random.Next()).ToList())
        {
            if (depth == 0 && Chance(0.3))
            {
                Add(new(_nextId++, Op.Idle, []));
            }

            Add(Settle(deferred, scope));
        }

        return [.. steps];
    }

    private Step NextStep(List<Step> scope, int depth)
    {
        if (scope.Count == 0 || Chance(0.2))
        {
            return new(_nextId++, Pick([Op.Deferred, Op.Deferred, Op.Deferred, Op.Resolved, Op.Rejected]), []);
        }

        if (depth == 0 && Chance(0.06))
        {
            return new(_nextId++, Op.Idle, []);
        }

        if (Chance(0.2) && scope.FindAll(step => step.Op == Op.Deferred) is [_, ..] deferreds)
        {
            return Settle(Pick(deferreds), scope);
        }

        var id = _nextId++;
        var op = Chance(_shortcuts) ? Pick([Op.Finally, Op.Finally, Op.All, Op.AllSettled, Op.Race, Op.Any]) : Pick([Op.Then, Op.Then, Op.Catch]);
        if (op >= Op.All)
        {
            return new(id, op, [.. Enumerable.Range(0, Pick([0, 1, 2, 2, 2, 3, 3, 4])).Select(_ => PickPromise(scope))]);
        }

        return new(
            id,
            op,
            [PickPromise(scope)],
            op == Op.Finally || (op == Op.Then && Chance(0.9)) ? NextHandler(id, scope, depth + 1) : null,
            op == Op.Catch || (op == Op.Then && Chance(0.4)) ? NextHandler(id, scope, depth + 1) : null);
    }

    private Step Settle(Step deferred, List<Step> scope) => Chance(0.3)
        ? new(_nextId++, Op.Reject, [deferred.Id])
        : new(_nextId++, Op.Resolve, Chance(_shortcuts) ? [deferred.Id, Pick(scope).Id] : [deferred.Id]);

    private Handler NextHandler(int ownPromise, List<Step> outer, int depth)
    {
        var id = _nextId++;
        List<Step> scope = [.. outer];
        var body = Block(scope, depth < MaxDepth && Chance(0.4) ? _random.Next(1, 4) : 0, depth);
        return Chance(_shortcuts)
            ? new(id, body, Returns: Chance(0.05) ? ownPromise : PickPromise(scope))
            : new(id, body, Throws: Chance(0.25));
    }

    // Recent promises make long chains; the others make promises with many handlers.
    private int PickPromise(List<Step> scope) => (Chance(0.4) ? scope[^1] : Pick(scope)).Id;

    private T Pick<T>(List<T> choices) => choices[_random.Next(choices.Count)];

    private bool Chance(double probability) => _random.NextDouble() < probability;
}
