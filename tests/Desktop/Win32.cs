using System.Runtime.InteropServices;

namespace Promises.Hosts;

/// <summary>Does what a user would, through Windows itself.</summary>
internal static partial class Win32
{
    private const byte KeyF13 = 0x7C;
    private const uint KeyUp = 2;
    private const uint CloseMessage = 0x10;

    /// <summary>Presses a key that means nothing to any window. Unlike a posted message, it waits in the queue of input.</summary>
    public static void PressKey()
    {
        SendKey(KeyF13, 0, 0, 0);
        SendKey(KeyF13, 0, KeyUp, 0);
    }

    /// <summary>Calls <paramref name="show"/> with a caption for its message box, and closes that box when <paramref name="closed"/> ends.</summary>
    public static void ShowMessageBox(Action<string> show, Task closed)
    {
        var caption = Guid.NewGuid().ToString();
        _ = CloseAfter(closed, caption);
        show(caption);
    }

    private static async Task CloseAfter(Task closed, string caption)
    {
        await closed.ConfigureAwait(ConfigureAwaitOptions.ForceYielding | ConfigureAwaitOptions.SuppressThrowing);

        // A message box raises no event when it opens.
        while (!IsWindowVisible(FindWindow(null, caption)))
        {
            await Task.Delay(5).ConfigureAwait(false);
        }

        PostMessage(FindWindow(null, caption), CloseMessage, 0, 0);
    }

    [LibraryImport("user32", EntryPoint = "keybd_event")]
    private static partial void SendKey(byte key, byte scanCode, uint flags, nuint extra);

    [LibraryImport("user32", EntryPoint = "FindWindowW", StringMarshalling = StringMarshalling.Utf16)]
    private static partial nint FindWindow(string? className, string caption);

    [LibraryImport("user32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool IsWindowVisible(nint window);

    [LibraryImport("user32", EntryPoint = "PostMessageW")]
    private static partial void PostMessage(nint window, uint message, nuint wParam, nint lParam);
}
