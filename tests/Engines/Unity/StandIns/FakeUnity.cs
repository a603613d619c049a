using System;
using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Threading;
using UnityEngine;
using UnityEngine.LowLevel;
using UnityEngine.PlayerLoop;
using Object = UnityEngine.Object;

namespace Promises.EngineTests
{
    /// <summary>
    /// Plays Unity's part on the calling thread, in the order of the manual's "Order of execution for event functions".
    /// It never reloads the domain. A frame in which no script starts or ends allocates nothing.
    /// </summary>
    internal sealed class FakeUnity
    {
        private const BindingFlags AnyAccess = BindingFlags.Public | BindingFlags.NonPublic;

        private static readonly MethodInfo[] s_startUpMethods = typeof(FakeUnity).Assembly.GetTypes()
            .Where(type => type.Namespace == "Promises.Unity")
            .SelectMany(type => type.GetMethods(AnyAccess | BindingFlags.Static))
            .Where(method => method.IsDefined(typeof(RuntimeInitializeOnLoadMethodAttribute)))
            .ToArray();

        private readonly Queue<MonoBehaviour> _unstarted = new();
        private readonly Queue<Object> _doomed = new();
        private readonly List<Coroutine> _coroutines = new();
        private int _coroutinesOfEarlierFrames;
        private float _fixedSecondsDue;

        public FakeUnity()
        {
            Current = this;
            SynchronizationContext.SetSynchronizationContext(new UnitySynchronizationContext());
            Systems = Phase<FakeUnity>(
                Phase<EarlyUpdate>(Step<EarlyUpdate.ScriptRunDelayedStartupFrame>(StartScripts)),
                Phase<FixedUpdate>(Step<FixedUpdate.ScriptRunBehaviourFixedUpdate>(() => OnFixedUpdate?.Invoke())),
                Phase<Update>(
                    Step<Update.ScriptRunBehaviourUpdate>(() => OnUpdate?.Invoke()),
                    Step<Update.ScriptRunDelayedDynamicFrameRate>(StepCoroutines),
                    Step<Update.ScriptRunDelayedTasks>(UnitySynchronizationContext.ExecuteTasks)),
                Phase<PreLateUpdate>(Step<PreLateUpdate.ScriptRunBehaviourLateUpdate>(() => OnLateUpdate?.Invoke())));
        }

        public static FakeUnity Current { get; private set; }

        /// <summary>The errors that have been logged, from any thread.</summary>
        public static ConcurrentQueue<object> Console { get; } = new();

        public PlayerLoopSystem Systems { get; set; }

        public List<GameObject> Objects { get; } = new();

        public bool IsPlaying { get; private set; }

        public float TimeScale { get; set; } = 1;

        public float FrameSeconds { get; private set; }

        public Action OnFixedUpdate { get; set; }

        public Action OnUpdate { get; set; }

        public Action OnLateUpdate { get; set; }

        /// <summary>The types of all the systems in the player loop, in order.</summary>
        public List<Type> SystemTypes => Systems.subSystemList.SelectMany(phase => phase.subSystemList).Select(system => system.type).ToList();

        /// <summary>Empties the console, and gives what was in it.</summary>
        public static List<object> TakeErrors()
        {
            var errors = new List<object>();
            while (Console.TryDequeue(out var error))
            {
                errors.Add(error);
            }

            return errors;
        }

        public void Play()
        {
            IsPlaying = true;
            foreach (var method in s_startUpMethods)
            {
                method.Invoke(null, null);
            }
        }

        public void Quit()
        {
#if UNITY_EDITOR
            UnityEditor.EditorApplication.Raise(UnityEditor.PlayModeStateChange.ExitingPlayMode);
#endif
            Application.RaiseQuitting();
            Objects.ToList().ForEach(Object.DestroyImmediate);
            Objects.Clear();
            IsPlaying = false;
#if UNITY_EDITOR
            UnityEditor.EditorApplication.Raise(UnityEditor.PlayModeStateChange.EnteredEditMode);
#endif
        }

        public void UnloadScene() => Objects.Where(each => !each.OutlivesScene).ToList().ForEach(Object.DestroyImmediate);

        public void Frames(int count, float seconds = 0.25f)
        {
            for (var frame = 0; frame < count; frame++)
            {
                Frame(seconds);
            }
        }

        public void Frame(float seconds = 0.25f)
        {
            FrameSeconds = seconds;
            _fixedSecondsDue += Time.deltaTime;
            _coroutinesOfEarlierFrames = _coroutines.Count;
            foreach (var phase in Systems.subSystemList)
            {
                if (phase.type != typeof(FixedUpdate))
                {
                    Run(phase);
                    continue;
                }

                while (_fixedSecondsDue >= Time.fixedDeltaTime)
                {
                    _fixedSecondsDue -= Time.fixedDeltaTime;
                    Run(phase);
                }
            }

            while (_doomed.TryDequeue(out var doomed))
            {
                Object.DestroyImmediate(doomed);
            }
        }

        public void StartLater(MonoBehaviour script) => _unstarted.Enqueue(script);

        public void DestroyLater(Object doomed) => _doomed.Enqueue(doomed);

        public Coroutine StartCoroutine(MonoBehaviour script, IEnumerator routine)
        {
            var coroutine = new Coroutine(script, routine);
            _coroutines.Add(coroutine);
            coroutine.Step();
            return coroutine;
        }

        public void Send(MonoBehaviour script, string message) =>
            script.GetType().GetMethod(message, AnyAccess | BindingFlags.Instance)?.Invoke(script, null);

        private static PlayerLoopSystem Phase<T>(params PlayerLoopSystem[] systems) => new() { type = typeof(T), subSystemList = systems };

        private static PlayerLoopSystem Step<T>(PlayerLoopSystem.UpdateFunction step) => new() { type = typeof(T), updateDelegate = step };

        private static void Run(PlayerLoopSystem phase)
        {
            foreach (var system in phase.subSystemList)
            {
                system.updateDelegate();
            }
        }

        private void StartScripts()
        {
            while (_unstarted.TryDequeue(out var script))
            {
                if (script != null)
                {
                    Send(script, "Start");
                }
            }
        }

        private void StepCoroutines()
        {
            for (var index = 0; index < _coroutinesOfEarlierFrames; index++)
            {
                _coroutines[index].Step();
            }
        }
    }
}
