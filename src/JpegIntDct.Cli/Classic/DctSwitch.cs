namespace JpegIntDct.Cli;

/// <summary>The <c>-dct</c> switch of cjpeg and djpeg.</summary>
internal static class DctSwitch
{
    public static void Add(SwitchTable table, Action<Dct> set) =>
        table.Value(
            "dc|t", "NAME", "The transform: int, the default, fast, float, or any that 'jpegint conform' lists.", word => set(Parse(word)));

    private static Dct Parse(string word)
    {
        try
        {
            return SwitchTable.Matches(word, "i|nt") ? Dct.Accurate
                : SwitchTable.Matches(word, "fa|st") ? Dct.Fast
                : SwitchTable.Matches(word, "fl|oat") ? Dct.FloatingPoint
                : Dct.Parse(word.ToLowerInvariant());
        }
        catch (FormatException fault)
        {
            throw new ToolException($"-dct: {fault.Message}");
        }
    }
}
