#nullable enable
using System;
using System.Collections.Generic;
using System.Linq;
using UnityEngine.LowLevel;
using UnityEngine.PlayerLoop;

namespace Promises.Unity
{
    /// <summary>Puts <see cref="UnityHost"/>'s three callbacks into the player loop, and leaves the systems of other packages as they are.</summary>
    internal static class PlayerLoopHooks
    {
        /// <summary>Unity calls the hooks from its next frame on. A game that has taken out FixedUpdate gets no fixed steps.</summary>
        public static void Add(Action beforeFixedUpdate, Action beforeUpdate, Action afterLateUpdate)
        {
            var root = PlayerLoop.GetCurrentPlayerLoop();
            RemoveFrom(ref root);
            Insert(ref root, typeof(FixedUpdate.ScriptRunBehaviourFixedUpdate), offset: 0, beforeFixedUpdate);
            var hasUpdate = Insert(ref root, typeof(Update.ScriptRunBehaviourUpdate), offset: 0, beforeUpdate);
            var hasLateUpdate = Insert(ref root, typeof(PreLateUpdate.ScriptRunBehaviourLateUpdate), offset: 1, afterLateUpdate);
            if (!hasUpdate || !hasLateUpdate)
            {
                throw new InvalidOperationException("EngineLoop needs a player loop that has ScriptRunBehaviourUpdate and ScriptRunBehaviourLateUpdate.");
            }

            PlayerLoop.SetPlayerLoop(root);
        }

        public static void Remove()
        {
            var root = PlayerLoop.GetCurrentPlayerLoop();
            RemoveFrom(ref root);
            PlayerLoop.SetPlayerLoop(root);
        }

        /// <summary>Inserts a hook before a system, or with an offset of 1 after it. Returns whether that system was found.</summary>
        private static bool Insert(ref PlayerLoopSystem parent, Type neighbour, int offset, Action hook)
        {
            var systems = parent.subSystemList ?? Array.Empty<PlayerLoopSystem>();
            for (var index = 0; index < systems.Length; index++)
            {
                if (systems[index].type == neighbour)
                {
                    // The type is the name that Unity's profiler shows.
                    var withHook = new List<PlayerLoopSystem>(systems);
                    withHook.Insert(index + offset, new PlayerLoopSystem { type = typeof(EngineLoop), updateDelegate = hook.Invoke });
                    parent.subSystemList = withHook.ToArray();
                    return true;
                }

                if (Insert(ref systems[index], neighbour, offset, hook))
                {
                    return true;
                }
            }

            return false;
        }

        private static void RemoveFrom(ref PlayerLoopSystem parent)
        {
            if (parent.subSystemList is null)
            {
                return;
            }

            parent.subSystemList = parent.subSystemList.Where(system => system.type != typeof(EngineLoop)).ToArray();
            for (var index = 0; index < parent.subSystemList.Length; index++)
            {
                RemoveFrom(ref parent.subSystemList[index]);
            }
        }
    }
}
