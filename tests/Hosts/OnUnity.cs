namespace Promises.Hosts;

public sealed class OnUnity : UiThreadContract<UnityThread>;
