namespace JpegIntDct.Cli;

/// <summary>The file of <c>-qtables</c>: up to four tables of 64 numbers, in natural order.</summary>
internal static class QuantizationFile
{
    public static List<ushort[]> Read(string path)
    {
        var file = new NumberFile(path);
        List<ushort[]> tables = [];
        while (!file.AtEnd)
        {
            if (tables.Count == 4)
            {
                throw file.Fault("a file holds at most 4 tables.");
            }

            ushort[] table = new ushort[64];
            for (int i = 0; i < table.Length; i++)
            {
                table[i] = (ushort)Math.Min(file.Number($"value {i + 1} of the 64 in table {tables.Count}"), ushort.MaxValue);
                file.SkipSeparator("-");
            }

            tables.Add(table);
        }

        return tables;
    }
}
