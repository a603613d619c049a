namespace Promises.Examples;

public sealed record User(int Id, string Name, int ManagerId = 0);

public sealed record Order(decimal Total);

/// <summary>An API with events, as older libraries have.</summary>
public sealed class Download
{
    public event Action<string> Completed;

    public event Action<Exception> Failed;

    public bool IsAborted { get; private set; }

    public void Abort() => IsAborted = true;

    public void Complete(string text) => Completed(text);

    public void Fail(Exception reason) => Failed(reason);
}
