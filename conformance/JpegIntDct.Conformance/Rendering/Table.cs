using System.Text;

namespace JpegIntDct.Conformance;

/// <summary>A table that can be shown as text or on a page.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Note">How to read it, a line at a time.</param>
/// <param name="Headers">The names of the columns.</param>
/// <param name="Rows">The cells.</param>
/// <param name="TextColumns">How many of the first columns hold words, and are set flush left.</param>
internal sealed record Table(string Title, string[] Note, string[] Headers, IReadOnlyList<Cell[]> Rows, int TextColumns = 1)
{
    public void WriteText(StringBuilder text)
    {
        string[][] lines = [Headers, .. Rows.Select(row => Array.ConvertAll(row, cell => cell.Text))];
        int[] widths = [.. Headers.Select((_, column) => lines.Max(line => line[column].Length))];
        text.AppendJoin("", ((string[])[Title, .. Note]).Where(line => line.Length > 0).Select(line => line + "\n"));
        text.Append(Title.Length > 0 ? "\n" : "");
        foreach (string[] line in lines)
        {
            IEnumerable<string> cells = line.Select((cell, i) => i < TextColumns ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]));
            text.Append(string.Join("  ", cells).TrimEnd()).Append('\n');
        }
    }
}

/// <summary>One entry, and whether it is good news, bad news or neither.</summary>
internal readonly record struct Cell(string Text, bool? Good = null)
{
    public static implicit operator Cell(string text) => new(text);

    public static Cell Verdict(bool passed) => new(passed ? "pass" : "FAIL", passed);

    public static Cell Number(double value, string format = "0") =>
        double.IsFinite(value) ? value.ToString(format, System.Globalization.CultureInfo.InvariantCulture) : "-";
}
