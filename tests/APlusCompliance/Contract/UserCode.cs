namespace Promises.Compliance.Contract;

/// <summary>Marks a stretch of a thread's stack, so that a handler can tell that it was called from inside it.</summary>
internal static class UserCode
{
    [ThreadStatic]
    private static bool s_isOnStack;

    public static bool IsOnStack => s_isOnStack;

    public static T Run<T>(Func<T> code)
    {
        s_isOnStack = true;
        try
        {
            return code();
        }
        finally
        {
            s_isOnStack = false;
        }
    }
}
