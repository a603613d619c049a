namespace Promises.Hosts;

/// <summary>A game's main thread. A frame calls the scripts, which are its messages here, and then runs what was posted.</summary>
public abstract class EngineThread : StandInThread
{
    protected EngineThread() => PostMessage(Frame);

    /// <summary>The number of frames that have ended.</summary>
    public int Frames { get; private set; }

    protected abstract void RunPosted();

    private void Frame()
    {
        Call(RunPosted);
        Frames++;
        Thread.Yield();
        PostMessage(Frame);
    }
}
