namespace Promises.Differential;

/// <summary>A program of promises. It ends with an <see cref="Op.Idle"/> that is not listed.</summary>
internal sealed record Script(Step[] Steps)
{
    /// <summary>The steps at every depth.</summary>
    public IEnumerable<Step> AllSteps => Flatten(Steps);

    /// <summary>The program as JavaScript. This text is what Node runs.</summary>
    public override string ToString() => JavaScript.Write(this);

    private static IEnumerable<Step> Flatten(Step[] block) =>
        block.SelectMany(step => step.Handlers.SelectMany(handler => Flatten(handler.Body)).Prepend(step));
}
