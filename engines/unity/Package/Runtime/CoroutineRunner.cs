#nullable enable
using UnityEngine;

namespace Promises.Unity
{
    /// <summary>
    /// The hidden script that each <see cref="GuardedCoroutine"/> runs on. On a user's script, deactivating the object or calling
    /// <c>StopAllCoroutines</c> would stop the coroutine without a word, and its promise would never settle.
    /// </summary>
    [AddComponentMenu("")]
    internal sealed class CoroutineRunner : MonoBehaviour
    {
        private static CoroutineRunner? s_instance;

        public static CoroutineRunner Instance
        {
            get
            {
                // Unity destroys the runner when Play mode ends, which makes it equal to null.
                if (s_instance == null)
                {
                    var holder = new GameObject("Promises") { hideFlags = HideFlags.HideInHierarchy };
                    DontDestroyOnLoad(holder);
                    s_instance = holder.AddComponent<CoroutineRunner>();
                }

                return s_instance;
            }
        }
    }
}
