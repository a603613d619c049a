using Promises.Combinators;

namespace Downloader;

/// <summary>Redraws one line. Reports come one at a time and in order, so it needs no lock.</summary>
public sealed class ProgressBar(TextWriter output) : IProgress<WorkProgress>
{
    private const int Width = 40;

    public void Report(WorkProgress value)
    {
        var filled = (int)(Width * value.Done / value.Total ?? 0);
        output.Write($"\r[{new string('#', filled),-Width}] {value.Done}/{value.Total}");
    }
}
