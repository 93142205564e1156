using System.Globalization;
using System.Text;

namespace JpegIntDct.Cli;

/// <summary>Makes text from a file safe to show.</summary>
internal static class Printable
{
    /// <summary>Spells out the characters that could drive a terminal, break a line or reorder it.</summary>
    public static string Escape(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            _ = c switch
            {
                '\n' => safe.Append(@"\n"),
                '\r' => safe.Append(@"\r"),
                '\t' => safe.Append(@"\t"),
                _ when char.IsControl(c) => safe.Append(CultureInfo.InvariantCulture, $@"\x{(int)c:x2}"),
                (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') =>
                    safe.Append(CultureInfo.InvariantCulture, $@"\u{(int)c:x4}"),
                _ => safe.Append(c),
            };
        }

        return safe.ToString();
    }
}
