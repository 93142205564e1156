using System.Text;

namespace JpegIntDct.Conformance;

/// <summary>The report for a terminal. The conclusion comes last, where it stays in sight.</summary>
internal static class TextReport
{
    public static string Write(ConformanceReport report)
    {
        var text = new StringBuilder();
        foreach (Table table in report.Transforms.Count == 1 ? Tables.All(report) : [.. Tables.All(report), Tables.Lossless(report)])
        {
            table.WriteText(text);
            text.Append('\n');
        }

        if (report.Transforms is [TransformReport only])
        {
            WriteWorstBlock(text, only);
            text.Append(Tables.Summary(only)).Append('\n');
        }
        else
        {
            string Names(bool passed) =>
                string.Join(", ", report.Transforms.Where(one => one.Passed == passed).Select(one => one.Dct.Name).DefaultIfEmpty("none"));
            text.Append("Within ±1: ").Append(Names(true)).Append(".\nNot within ±1: ").Append(Names(false)).Append(".\n");
        }

        return text.Append(Tables.Disclaimer).Append('\n').ToString();
    }

    private static void WriteWorstBlock(StringBuilder text, TransformReport transform)
    {
        if (transform.Worst is not var (result, side, block))
        {
            return;
        }

        text.Append(Tables.Describe(result, side, block)).Append("\nIts samples, centred on zero:\n\n");
        foreach (short[] row in block.Samples.Chunk(8))
        {
            text.AppendJoin("", row.Select(sample => Invariant($"{sample,6}"))).Append('\n');
        }

        text.Append('\n');
    }
}
