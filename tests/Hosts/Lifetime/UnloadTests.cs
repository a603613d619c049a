using System.Diagnostics.Metrics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Promises.Hosts;

/// <summary>Godot's editor loads a game and its libraries into a collectible context, and unloads it at each build.</summary>
public class UnloadTests
{
    // The game has its own copy of this assembly's statics, so it finds the editor's scheduler by name.
    private const string EditorsTasks = "Promises.Hosts.EditorsTasks";

    public UnloadTests() => AppContext.SetData(EditorsTasks, new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler);

    [Theory]
    [InlineData(nameof(Game.UsesALoop))]
    [InlineData(nameof(Game.UsesThePool))]
    [InlineData(nameof(Game.UsesTheEditorsContext))]
    [InlineData(nameof(Game.UsesTheEditorsTaskScheduler))]
    [InlineData(nameof(Game.RegistersTheEditorsContext))]
    [InlineData(nameof(Game.UsesCombinators))]
    [InlineData(nameof(Game.LeavesRejectionsUnhandled))]
    [InlineData(nameof(Game.TracksOrigins))]
    [InlineData(nameof(Game.FirstUsesThePoolWhileUnloading))]
    public async Task Libraries_UsedOnGodotsThreadAndUnloaded_AreCollected(string use)
    {
        using var editor = new GodotThread();
        await ShouldBeCollected(editor, use);
    }

    // The library keeps a scheduler for the thread, which lives on.
    [Fact]
    public async Task Libraries_UsedOnAThreadWithManyContextsAndUnloaded_AreCollected()
    {
        using var editor = new WinUIThread();
        await ShouldBeCollected(editor, nameof(Game.UsesTheEditorsContext));
    }

    [Fact]
    public async Task Libraries_WhoseMetricsWereRead_AreCollected()
    {
        using var editor = new GodotThread();
        using var listener = new MeterListener();
        var published = 0;
        listener.Start();
        listener.InstrumentPublished = (instrument, self) =>
        {
            if (instrument.Meter.Name == "Promises")
            {
                published++;
                self.EnableMeasurementEvents(instrument);
            }
        };

        await ShouldBeCollected(editor, nameof(Game.UsesALoop), beforeUnloading: listener.RecordObservableInstruments);
        published.ShouldBeGreaterThan(0);
    }

    private static async Task ShouldBeCollected(StandInThread editor, string use, Action? beforeUnloading = null)
    {
        var context = await Task.Run(() => UseAndUnload(editor, use, beforeUnloading));

        // A thread may still be on its way out of the library's code.
        var deadline = DateTime.UtcNow + SerialContract.Patience;
        while (context.IsAlive && DateTime.UtcNow < deadline)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            await editor.Run(async () => await Task.Yield());
        }

        context.IsAlive.ShouldBeFalse();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference UseAndUnload(StandInThread editor, string use, Action? beforeUnloading)
    {
        var context = new GameContext();
        var game = context.LoadFromAssemblyPath(typeof(Game).Assembly.Location).GetType(typeof(Game).FullName!)!;
        editor.Run(game.GetMethod(use)!.CreateDelegate<Func<Task>>()).GetAwaiter().GetResult();
        beforeUnloading?.Invoke();

        context.Assemblies.Select(assembly => assembly.GetName().Name).ShouldContain("Promise.Core");
        context.Unload();
        return new(context, trackResurrection: true);
    }

    private sealed class GameContext() : AssemblyLoadContext(isCollectible: true)
    {
        protected override Assembly? Load(AssemblyName name) => name.Name!.StartsWith("Promise.", StringComparison.Ordinal)
            ? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll"))
            : null;
    }

    private static class Game
    {
        private static Promise? s_held;

        public static Task<int> UsesALoop() => Task.FromResult(PromiseLoop.Run(Work));

        public static Task<int[]> UsesThePool() => Task.Run(() => Promise.All(Work(), PromiseLoop.RunAsync(Work)).AsTask());

        public static Task<int> UsesTheEditorsContext() => Work().AsTask();

        public static Task<int> UsesTheEditorsTaskScheduler() => Task.Factory.StartNew(
            () => Work().AsTask(), CancellationToken.None, TaskCreationOptions.None, (TaskScheduler)AppContext.GetData(EditorsTasks)!).Unwrap();

        public static Task<int> RegistersTheEditorsContext()
        {
            typeof(PromiseScheduler).GetMethod(nameof(PromiseScheduler.RegisterThreadBound))!
                .MakeGenericMethod(SynchronizationContext.Current!.GetType()).Invoke(null, null);
            return Work().AsTask();
        }

        public static async Task UsesCombinators()
        {
            var loader = new DataLoader<int, int>(keys => Promise.Resolve(keys));
            await Oath.Timeout(Oath.Delay(TimeSpan.FromMilliseconds(1)).Then(() => loader.Load(1)), TimeSpan.FromHours(1));
        }

        public static Task<PromiseState> LeavesRejectionsUnhandled()
        {
            Promise.UnhandledRejection += (_, _) => { };
            s_held = Promise.Reject(new IOException());
            _ = Promise.Reject(new IOException());
            return Task.FromResult(s_held.State);
        }

        public static Task<int> TracksOrigins()
        {
            PromiseDiagnostics.TrackOrigins = true;
            s_held = Promise.WithResolvers().Promise;
            return Work().AsTask();
        }

        public static Task<int> FirstUsesThePoolWhileUnloading()
        {
            var result = UsesALoop();
            AssemblyLoadContext.GetLoadContext(typeof(Game).Assembly)!.Unloading += _ => Promise.Reject(new IOException()).MarkHandled();
            return result;
        }

        private static async Promise<int> Work()
        {
            await Task.Yield();
            await Promise.Cast(Task.Run(() => 1));
            await Promise.Reject(new IOException()).Catch(_ => { });
            return await Promise.Resolve(1).Then(x => x + 1);
        }
    }
}
