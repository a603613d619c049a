// Stand-ins for Unity's static classes and its player loop, after Unity-Technologies/UnityCsReference. FakeUnity holds their state.
using System;
using System.Linq;
using Promises.EngineTests;

namespace UnityEngine
{
    public enum RuntimeInitializeLoadType
    {
        AfterSceneLoad,
        SubsystemRegistration,
    }

    [AttributeUsage(AttributeTargets.Method)]
    public sealed class RuntimeInitializeOnLoadMethodAttribute : Attribute
    {
        public RuntimeInitializeOnLoadMethodAttribute(RuntimeInitializeLoadType loadType)
        {
        }
    }

    public static class Application
    {
        public static event Action quitting;

        public static bool isPlaying => FakeUnity.Current.IsPlaying;

        internal static bool HasSubscribers => quitting is not null;

        internal static void RaiseQuitting() => quitting?.Invoke();
    }

    public static class Time
    {
        public static float deltaTime => unscaledDeltaTime * FakeUnity.Current.TimeScale;

        public static float unscaledDeltaTime => FakeUnity.Current.FrameSeconds;

        public static float fixedDeltaTime => 1 / 64f;
    }

    public static class Debug
    {
        public static void LogException(Exception exception) => FakeUnity.Console.Enqueue(exception);

        public static void LogError(object message) => FakeUnity.Console.Enqueue(message);
    }
}

namespace UnityEngine.LowLevel
{
    public struct PlayerLoopSystem
    {
        public Type type;
        public PlayerLoopSystem[] subSystemList;
        public UpdateFunction updateDelegate;

        public delegate void UpdateFunction();
    }

    /// <summary>As in Unity, the systems are copied on the way in and out, and a frame that has begun keeps the old ones.</summary>
    public static class PlayerLoop
    {
        public static PlayerLoopSystem GetCurrentPlayerLoop() => Copy(FakeUnity.Current.Systems);

        public static void SetPlayerLoop(PlayerLoopSystem loop) => FakeUnity.Current.Systems = Copy(loop);

        private static PlayerLoopSystem Copy(PlayerLoopSystem system)
        {
            system.subSystemList = system.subSystemList is { Length: > 0 } children ? children.Select(Copy).ToArray() : null;
            return system;
        }
    }
}

namespace UnityEngine.PlayerLoop
{
    public struct EarlyUpdate
    {
        public struct ScriptRunDelayedStartupFrame { }
    }

    public struct FixedUpdate
    {
        public struct ScriptRunBehaviourFixedUpdate { }
    }

    public struct Update
    {
        public struct ScriptRunBehaviourUpdate { }

        public struct ScriptRunDelayedDynamicFrameRate { }

        public struct ScriptRunDelayedTasks { }
    }

    public struct PreLateUpdate
    {
        public struct ScriptRunBehaviourLateUpdate { }
    }
}
