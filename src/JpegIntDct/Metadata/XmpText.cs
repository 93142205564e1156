using System.Globalization;
using System.Text;

namespace JpegIntDct.Metadata;

/// <summary>
/// Small edits to an XMP packet that leave all its other bytes alone, which an XML parser and writer would not.
/// A property is found by its customary prefix, as an attribute or as an element.
/// </summary>
internal static class XmpText
{
    private const string Blanks = " \t\r\n";

    /// <summary>Changes a property wherever it is present.</summary>
    public static string Set(string xmp, string name, int value) => Edit(xmp, name, value.ToString(CultureInfo.InvariantCulture));

    public static string Remove(string xmp, params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            xmp = Edit(xmp, name, null);
        }

        return xmp;
    }

    private static string Edit(string xmp, string name, string? value)
    {
        var edited = new StringBuilder();
        int copied = 0;
        for (int at = 0; (at = xmp.IndexOf(name, at, StringComparison.Ordinal)) >= 0;)
        {
            int after = at + name.Length;
            bool isElement = at > copied && xmp[at - 1] == '<' && after < xmp.Length && (Blanks + ">/").Contains(xmp[after]);
            bool isAttribute = at > copied && Blanks.Contains(xmp[at - 1]) && xmp.AsSpan(after).TrimStart(Blanks).StartsWith('=');
            if (!isElement && !isAttribute)
            {
                at = after;
                continue;
            }

            if ((isElement ? Element(xmp, after, name) : Attribute(xmp, after)) is not (int valueStart, int valueEnd, int end))
            {
                break;
            }

            (int from, int to) = value is null ? (at - 1, end) : (valueStart, valueEnd);
            if (value is null || valueEnd < end)
            {
                edited.Append(xmp, copied, from - copied).Append(value);
                copied = to;
            }

            at = end;
        }

        return copied == 0 ? xmp : edited.Append(xmp, copied, xmp.Length - copied).ToString();
    }

    /// <summary>Where the value starts and ends, and where the property ends; null if it never does.</summary>
    private static (int, int, int)? Attribute(string xmp, int after)
    {
        int open = xmp.IndexOfAny(['"', '\''], after), close = open < 0 ? -1 : xmp.IndexOf(xmp[open], open + 1);
        return close < 0 ? null : (open + 1, close, close + 1);
    }

    private static (int, int, int)? Element(string xmp, int after, string name)
    {
        int start = xmp.IndexOf('>', after) + 1;
        if (start == 0 || xmp[start - 2] == '/')
        {
            return start == 0 ? null : (start, start, start);
        }

        int close = xmp.IndexOf($"</{name}", start, StringComparison.Ordinal), end = close < 0 ? 0 : xmp.IndexOf('>', close) + 1;
        return end == 0 ? null : (start, close, end);
    }
}
