namespace Promises.Differential;

/// <summary>One program, run on both sides.</summary>
internal sealed record Trial(Script Script, Trace V8, Trace Ours)
{
    public Analysis Analysis { get; } = new(Script, V8);

    /// <summary>The first difference that no job shortcut explains, or null.</summary>
    public string Difference => CompareCalls() ?? CompareOutcomes() ?? CompareOrder() ?? CompareLateness();

    private string CompareCalls()
    {
        IEnumerable<Call> Certain(Trace trace) => trace.Calls.Where(call => Analysis[call.Handler] != Certainty.Open).OrderBy(call => call.Handler);

        return Ours.Calls.CountBy(call => call.Handler).Any(calls => calls.Value > 1)
            ? $"A handler ran twice: {string.Join(", ", Ours.Calls)}"
            : Compare("The calls differ", Certain);
    }

    private string CompareOutcomes() =>
        Compare("The outcomes differ", trace => trace.Outcomes.Where(pair => Analysis[pair.Key] != Certainty.Open).OrderBy(pair => pair.Key));

    private string CompareOrder() =>
        Compare("The order differs", trace => Order(trace).Where(IsExact))
        ?? Analysis.Siblings
            .Select(siblings => Compare("The order of one promise's handlers differs", trace => Order(trace).Where(siblings.Contains)))
            .FirstOrDefault(difference => difference is not null);

    // A shortcut may take fewer jobs, never more. The exact handlers are the clock.
    private string CompareLateness()
    {
        int Time(Trace trace, int handler) => Order(trace).TakeWhile(other => other != handler).Count(IsExact);

        return Order(V8)
            .Where(handler => Analysis[handler] == Certainty.Early && Time(Ours, handler) > Time(V8, handler))
            .Select(handler => Describe($"Handler {handler} ran late", Order))
            .FirstOrDefault();
    }

    private static IEnumerable<int> Order(Trace trace) => trace.Calls.Select(call => call.Handler);

    private bool IsExact(int handler) => Analysis[handler] == Certainty.Exact;

    private string Compare<T>(string heading, Func<Trace, IEnumerable<T>> view) => view(V8).SequenceEqual(view(Ours)) ? null : Describe(heading, view);

    private string Describe<T>(string heading, Func<Trace, IEnumerable<T>> view) =>
        $"{heading}.\n  V8:   {string.Join(", ", view(V8))}\n  ours: {string.Join(", ", view(Ours))}";
}
