#nullable enable
using System;
using System.Threading;
using Promises.Engines;
using UnityEngine;

namespace Promises.Unity
{
    /// <summary>
    /// Joins an <see cref="EngineRun"/> to Unity: makes it at first use, passes the player loop's calls on, and ends it with the game.
    /// Until that first use, nothing here changes the player loop or the thread's scheduler.
    /// </summary>
    internal static class UnityHost
    {
        private static volatile Thread? s_mainThread;

        // Kept after quitting, or an OnDestroy that used EngineLoop would start another run.
        private static volatile EngineRun? s_run;

        public static EngineRun CurrentRun(bool flowAsyncLocals = false) => s_run ?? Start(flowAsyncLocals);

#if UNITY_EDITOR
        // The other attribute is not applied again when scripts are reloaded in the middle of Play mode.
        [UnityEditor.InitializeOnLoadMethod]
#endif
        [RuntimeInitializeOnLoadMethod(RuntimeInitializeLoadType.SubsystemRegistration)]
        private static void NoteMainThread() => s_mainThread = Thread.CurrentThread;

        private static EngineRun Start(bool flowAsyncLocals)
        {
            // Only another start-up method can come before NoteMainThread, and Unity calls those on the main thread.
            if (s_mainThread is not null && s_mainThread != Thread.CurrentThread)
            {
                throw new InvalidOperationException("The first use of EngineLoop must be on the main thread. Call EngineLoop.Start there.");
            }

            if (!Application.isPlaying)
            {
                throw new InvalidOperationException("EngineLoop runs only in Play mode. In Edit mode, promises run on the editor's SynchronizationContext.");
            }

            PlayerLoopHooks.Add(BeforeFixedUpdate, BeforeUpdate, AfterLateUpdate);
            var run = new EngineRun(flowAsyncLocals, Log);
            s_run = run;
            Application.quitting += run.Quit;
#if UNITY_EDITOR
            UnityEditor.EditorApplication.playModeStateChanged += ForgetRunInEditMode;
#endif
            return run;
        }

        private static void BeforeFixedUpdate() => RunForFrame()?.FixedStep(Time.fixedDeltaTime);

        private static void BeforeUpdate()
        {
            var run = RunForFrame();
            run?.BeginFrame(Time.deltaTime, Time.unscaledDeltaTime);
            run?.Drain();
        }

        // What Update and LateUpdate have settled takes effect, or is logged, before the frame is drawn.
        private static void AfterLateUpdate() => RunForFrame()?.EndFrame();

        /// <summary>
        /// The run, with the tokens of destroyed objects cancelled so that none of their code runs. It is null if the run has been
        /// forgotten, since Unity may call a removed hook until the end of the frame.
        /// </summary>
        private static EngineRun? RunForFrame()
        {
            var run = s_run;
            if (run is not null)
            {
                ObjectLifetime.EndDestroyed(run.Lifetimes);
            }

            return run;
        }

        private static void Log(Exception error, string? origin)
        {
            Debug.LogException(error);
            if (origin is not null)
            {
                Debug.LogError(origin);
            }
        }

#if UNITY_EDITOR
        // With domain reload off, static fields, events and the player loop would all carry over to the next time the game is played.
        private static void ForgetRunInEditMode(UnityEditor.PlayModeStateChange change)
        {
            if (change != UnityEditor.PlayModeStateChange.EnteredEditMode || s_run is not { } run)
            {
                return;
            }

            UnityEditor.EditorApplication.playModeStateChanged -= ForgetRunInEditMode;
            Application.quitting -= run.Quit;
            PlayerLoopHooks.Remove();
            run.Dispose();
            ObjectLifetime.ForgetAll();
            s_run = null;
        }
#endif
    }
}
