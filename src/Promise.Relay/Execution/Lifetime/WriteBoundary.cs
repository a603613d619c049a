namespace Promises.Relay;

/// <summary>The waits before and after a write, which see to it that the write runs alone. <see cref="RelayOptions.StopTimeout"/> bounds each.</summary>
internal static class WriteBoundary
{
    /// <summary>Waits for the work that the fields before a nested write left behind. Their owner stays open, for the fields after it.</summary>
    public static async Promise WaitBefore(WorkOwner enclosing)
    {
        if (!await StopsInTime(enclosing, enclosing.WaitForWork()))
        {
            enclosing.ForgetWork();
            MoveOn(enclosing.Request);
        }
    }

    /// <summary>Waits for the work that a write and its payload left behind, and ends the write.</summary>
    public static async Promise WaitAfter(WorkOwner write)
    {
        if (!await StopsInTime(write, write.End()))
        {
            write.GiveUp();
            MoveOn(write.Request);
        }
    }

    private static async Promise<bool> StopsInTime(WorkOwner owner, Promise stopped)
    {
        // Most writes leave nothing behind, and need no timer. That shows once the loop is idle.
        var request = owner.Request;
        await request.Loop.WhenIdle();

        // RequestRun times the wait of an aborted request as a whole.
        if (!owner.HasWork || request.IsAborted)
        {
            await stopped;
            return true;
        }

        return await request.StopTimer.EndsInTime(stopped.AsTask());
    }

    private static void MoveOn(RequestState request)
    {
        request.Line.SkipCurrent();
        request.StopTimer.LogGivingUp(request.Operation, "goes on with the mutation");
    }
}
