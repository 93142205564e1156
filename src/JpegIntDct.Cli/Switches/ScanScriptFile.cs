namespace JpegIntDct.Cli;

/// <summary>The file of <c>-scans</c>. Each scan is <c>components;</c> or <c>components: Ss-Se, Ah, Al;</c>.</summary>
internal static class ScanScriptFile
{
    /// <summary>The scans, or null if the file has none. Whether they make sense together is for the encoder to say.</summary>
    public static List<JpegScan>? Read(string path)
    {
        var file = new NumberFile(path);
        List<JpegScan> scans = [];
        while (!file.AtEnd)
        {
            scans.Add(ReadScan(file));
            if (!file.Take(';') && !file.AtEnd)
            {
                throw file.Unexpected("';' after the scan");
            }
        }

        return scans.Count > 0 ? scans : null;
    }

    private static JpegScan ReadScan(NumberFile file)
    {
        int Next(string role)
        {
            int number = file.Number(role);
            file.SkipSeparator(":;");
            return number;
        }

        List<int> components = [];
        do
        {
            components.Add(components.Count < 4 ? Next("a component's number") : throw file.Fault("a scan has at most 4 components."));
        }
        while (file.AtNumber);

        return file.Take(':')
            ? new JpegScan(components, Next("Ss, the first coefficient"), Next("Se, the last coefficient"), Next("Ah"), Next("Al"))
            : new JpegScan(components);
    }
}
