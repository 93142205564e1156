namespace JpegIntDct.Plumbing;

/// <summary>Keeps one idle object for each thread, with the tables that it has built, so that a warm call allocates nothing.</summary>
internal static class Spare<T>
    where T : class, new()
{
    [ThreadStatic]
    private static T? _idle;

    public static T Take()
    {
        T taken = _idle ?? new T();
        _idle = null;
        return taken;
    }

    public static void Keep(T idle) => _idle = idle;
}
