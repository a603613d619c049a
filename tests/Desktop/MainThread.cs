namespace Promises.Hosts;

/// <summary>For the tests that start and end a framework's message loop themselves.</summary>
internal static class MainThread
{
    /// <summary>Runs <paramref name="main"/> as a desktop program's <c>Main</c> is run: on a new STA thread with no context.</summary>
    public static Task Run(Action main)
    {
        var task = new Task(main, TaskCreationOptions.RunContinuationsAsynchronously);
        var thread = new Thread(() => task.RunSynchronously(TaskScheduler.Default)) { IsBackground = true };
        thread.SetApartmentState(ApartmentState.STA);
        thread.Start();
        return task;
    }
}
