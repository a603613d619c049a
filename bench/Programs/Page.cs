namespace Promises.Benchmarks.Programs;

/// <summary>What the programs pass about. All are made beforehand, so the bytes measured are those of the library.</summary>
public sealed class Page
{
    private Page(int number)
    {
        Number = number;
        Title = new('x', number);
        Next = number < 200 ? new(number + 1) : null;
    }

    public static Page First { get; } = new(0);

    public int Number { get; }

    /// <summary>As many characters long as <see cref="Number"/> says.</summary>
    public string Title { get; }

    public Page? Next { get; }
}
