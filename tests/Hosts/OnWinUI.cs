namespace Promises.Hosts;

public sealed class OnWinUI : UiThreadContract<WinUIThread>;
