namespace Promises.OverloadTests;

/// <summary>Runs cells, each once with work that succeeds and once with work that fails.</summary>
internal sealed class Judge
{
    private TimeSpan _patience = TimeSpan.FromSeconds(30);

    /// <summary>Says what is wrong with each cell that does not wait for its work, or loses the failure.</summary>
    public static List<string> FaultsOf(Crossing crossing)
    {
        var judge = new Judge();
        return
        [
            .. from each in crossing.Compiled
               let fault = judge.FaultOf(each.Cell, each.Run, null)
                   ?? (each.Cell.Kind == Kind.Value ? null : judge.FaultOf(each.Cell, each.Run, new IOException(each.Cell.Code)))
               where fault is not null
               select $"{each.Cell.Code} {fault}",
        ];
    }

    private string? FaultOf(Cell cell, Func<Probe, Promise?> run, Exception? failure)
    {
        var probe = new Probe(failure);
        using var loop = new PromiseLoop();
        using var scope = loop.Enter();
        try
        {
            var outcome = run(probe) ?? Promise.WithResolvers().Promise;
            outcome.MarkHandled();
            loop.RunUntilIdle();
            if (failure is not null || !cell.Call.ShowsOnlyFailure || outcome.State != PromiseState.Pending)
            {
                outcome.Get(_patience);
            }

            return !probe.WasCalled ? "never calls back" : failure is null ? null : "loses the failure";
        }
        catch (TimeoutException)
        {
            // The test has failed by now, and need not wait as long for each further cell that hangs.
            _patience = TimeSpan.FromMilliseconds(200);
            return failure is null ? "never ends" : "never shows the failure";
        }
        catch (Exception error)
        {
            return error == failure ? null : $"fails with {error.GetType().Name}: {error.Message}";
        }
    }
}
