namespace Promises.Relay;

/// <summary>The .NET object that the <c>input</c> argument of a mutation is read into.</summary>
public interface IMutationInput
{
    /// <summary>What the client sent to recognise the reply by, if anything. Give it a setter or a constructor parameter.</summary>
    string? ClientMutationId { get; }
}
