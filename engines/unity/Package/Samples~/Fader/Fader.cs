using System.Threading;
using Promises.Unity;
using UnityEngine;

namespace Promises.Samples
{
    [RequireComponent(typeof(CanvasGroup))]
    // begin-snippet: engine-unity
    public sealed class Fader : MonoBehaviour
    {
        public void Start() => Fade(GetComponent<CanvasGroup>(), this.LifetimeToken()).Done();

        private async Promise Fade(CanvasGroup group, CancellationToken token)
        {
            await EngineLoop.DelaySeconds(1, token);
            while (group.alpha > 0)
            {
                var delta = await EngineLoop.NextFrame(token);
                group.alpha -= (float)delta.TotalSeconds;
            }

            Destroy(gameObject);
        }
    }
    // end-snippet
}
