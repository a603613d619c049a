namespace Promises.Differential;

/// <summary>
/// Works out the <see cref="Certainty"/> of each promise and handler, from the program and V8's run of it.
/// It never sees our run, so a fault in the engine cannot excuse itself.
/// </summary>
internal sealed class Analysis
{
    private readonly Trace _v8;
    private readonly Dictionary<int, int> _callIndex;
    private readonly List<Site> _sites = [];

    // By the id of a promise or handler. All start Exact, and rise until nothing changes.
    private readonly Dictionary<int, Certainty> _levels = [];
    private bool _changed;

    public Analysis(Script script, Trace v8)
    {
        _v8 = v8;
        _callIndex = v8.Calls.Index().ToDictionary(call => call.Item.Handler, call => call.Index);

        var phase = 0;
        foreach (var step in script.Steps)
        {
            AddSite(new(step, null, step.Op == Op.Idle ? phase++ : phase));
        }

        var settlers = _sites
            .Where(site => site.Step.Op is Op.Resolve or Op.Reject)
            .OrderBy(site => (site.Phase, site.Parent is null ? -1 : _callIndex.GetValueOrDefault(site.Parent.Id)))
            .ToLookup(site => site.Step.Inputs[0]);

        OpenRings(settlers);
        do
        {
            _changed = false;
            foreach (var site in _sites.Where(site => site.Step.MakesPromise))
            {
                Visit(site, settlers[site.Step.Id]);
            }
        }
        while (_changed);
    }

    /// <summary>For each promise, handlers that are certain to be attached in one order, and so run in it (2.2.6).</summary>
    public IEnumerable<int[]> Siblings => _sites
        .Where(site => Context(site) == Certainty.Exact && site.Step.Handlers.Any() && this[site.Step.Inputs[0]] != Certainty.Open)
        .GroupBy(site => site.Step.Inputs[0], (_, sites) => sites.SelectMany(site => site.Step.Handlers).Select(handler => handler.Id).ToArray());

    public Certainty this[int id] => _levels.GetValueOrDefault(id);

    private static Certainty Max(Certainty first, Certainty second) => first > second ? first : second;

    private void AddSite(Site site)
    {
        _sites.Add(site);
        foreach (var handler in site.Step.Handlers)
        {
            int? phase = _callIndex.TryGetValue(handler.Id, out var index) ? _v8.Calls[index].Phase : null;
            Array.ForEach(handler.Body, step => AddSite(new(step, handler, phase)));
        }
    }

    private void Visit(Site site, IEnumerable<Site> settlers)
    {
        var step = site.Step;
        if (site.Phase is null && Context(site) != Certainty.Open)
        {
            // Neither side runs it.
            return;
        }

        Raise(step.Id, step.Op switch
        {
            Op.Deferred => Context(site) == Certainty.Open ? Certainty.Open : OfDeferred(settlers),
            Op.Resolved or Op.Rejected => Context(site),
            Op.Then or Op.Catch or Op.Finally => OfChained(site),
            _ => OfCombined(site),
        });
    }

    private Certainty OfChained(Site site)
    {
        var job = Max(Context(site), AsInput(site.Step.Inputs[0], site));
        var result = site.Step.Op == Op.Finally ? Max(job, Certainty.Early) : job;
        foreach (var handler in site.Step.Handlers)
        {
            Raise(handler.Id, job);
            if (handler.Returns is { } leader && _callIndex.ContainsKey(handler.Id))
            {
                result = Max(result, Following(leader));
            }
        }

        return result;
    }

    private Certainty OfDeferred(IEnumerable<Site> settlers)
    {
        if (settlers.Any(site => Context(site) == Certainty.Open))
        {
            return Certainty.Open;
        }

        if (Winner(settlers) is not { } winner)
        {
            return Certainty.Exact;
        }

        // The top level runs before any handler of its phase, and the steps of one handler run in order.
        var contested = winner.Parent is not null && settlers.Any(rival =>
            rival.Phase == winner.Phase && rival.Parent != winner.Parent && Max(Context(winner), Context(rival)) == Certainty.Early);

        return contested ? Certainty.Open : Max(Context(winner), winner.Step.Inputs is [_, var leader] ? Following(leader) : Certainty.Exact);
    }

    private Certainty OfCombined(Site site)
    {
        var step = site.Step;
        if (Context(site) == Certainty.Open || step.Inputs.Any(input => this[input] == Certainty.Open))
        {
            return Certainty.Open;
        }

        // The inputs that could decide it, in the first phase in which any could.
        var rivals = step.Inputs
            .Distinct()
            .Where(input => _v8.Outcomes.TryGetValue(input, out var outcome) && (step.Op == Op.Race || step.Op == (outcome.Fulfilled ? Op.Any : Op.All)))
            .GroupBy(input => Math.Max(_v8.Outcomes[input].Phase, site.Phase.Value))
            .MinBy(phase => phase.Key);

        var contested = rivals?.Count() > 1 && rivals.Any(input => Max(Context(site), AsInput(input, site)) == Certainty.Early);
        return contested ? Certainty.Open : Certainty.Early;
    }

    // This library rejects a ring. ECMAScript does so only for a promise that is resolved with itself, which that of finally never is.
    private void OpenRings(ILookup<int, Site> settlers)
    {
        var leaders = new Dictionary<int, int>();
        foreach (var step in _sites.Select(site => site.Step))
        {
            var leader = step.Op switch
            {
                Op.Deferred when Winner(settlers[step.Id]) is { Step.Inputs: [_, var promise] } => promise,
                Op.Then or Op.Catch or Op.Finally => step.Handlers.FirstOrDefault(handler => _callIndex.ContainsKey(handler.Id))?.Returns,
                _ => null,
            };

            if (leader is { } id && (id != step.Id || step.Op == Op.Finally))
            {
                leaders.Add(step.Id, id);
            }
        }

        foreach (var start in leaders.Keys)
        {
            var (at, hops) = (start, 0);
            while (hops++ < leaders.Count && leaders.TryGetValue(at, out var next))
            {
                at = next;
                if (at == start)
                {
                    Raise(start, Certainty.Open);
                }
            }
        }
    }

    private static Site Winner(IEnumerable<Site> settlers) => settlers.FirstOrDefault(site => site.Phase is not null);

    private Certainty Context(Site site) => site.Parent is null ? Certainty.Exact : this[site.Parent.Id];

    private Certainty Following(int leader) => Max(this[leader], Certainty.Early);

    // Once the queue has gone idle, it no longer matters how many jobs a promise took to settle.
    private Certainty AsInput(int promise, Site site) =>
        this[promise] == Certainty.Early && _v8.Outcomes.GetValueOrDefault(promise)?.Phase < site.Phase ? Certainty.Exact : this[promise];

    private void Raise(int id, Certainty level)
    {
        if (level > this[id])
        {
            _levels[id] = level;
            _changed = true;
        }
    }

    /// <summary>A step, the handler that it stands in, and the phase in which V8 ran it: null if it did not.</summary>
    private sealed record Site(Step Step, Handler Parent, int? Phase);
}
