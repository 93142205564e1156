namespace JpegIntDct.Metadata;

/// <summary>
/// Finds the elements and attributes of an XMP packet. Real packets are often not well-formed XML, so it refuses nothing:
/// an element or a value that is never closed runs to the end of the text. It expands no entity.
/// </summary>
internal sealed class XmpParser(string text)
{
    private const int MostNodes = 1 << 18;
    private const int MostDepth = 48;
    private const string Blanks = " \t\r\n";

    /// <summary>The namespaces whose properties we edit. A packet may give them any prefix, and early Adobe programs did.</summary>
    private static readonly Dictionary<string, string> CustomaryPrefixes = new()
    {
        ["http://www.w3.org/1999/02/22-rdf-syntax-ns#"] = "rdf",
        ["http://purl.org/dc/elements/1.1/"] = "dc",
        ["http://ns.adobe.com/xap/1.0/"] = "xmp",
        ["http://ns.adobe.com/xmp/note/"] = "xmpNote",
        ["http://ns.adobe.com/tiff/1.0/"] = "tiff",
        ["http://ns.adobe.com/exif/1.0/"] = "exif",
        ["http://ns.adobe.com/photoshop/1.0/"] = "photoshop",
        ["http://ns.adobe.com/hdr-gain-map/1.0/"] = "hdrgm",
        ["http://ns.apple.com/HDRGainMap/1.0/"] = "HDRGainMap",
        ["http://ns.google.com/photos/1.0/camera/"] = "GCamera",
        ["http://ns.google.com/photos/1.0/container/"] = "Container",
        ["http://ns.google.com/photos/1.0/image/"] = "GImage",
        ["http://ns.google.com/photos/1.0/depthmap/"] = "GDepth",
        ["http://www.metadataworkinggroup.com/schemas/regions/"] = "mwg-rs",
        ["http://ns.microsoft.com/photo/1.2/t/Region#"] = "MPReg",
        ["http://iptc.org/std/Iptc4xmpExt/2008-02-29/"] = "Iptc4xmpExt",
    };

    private readonly Dictionary<string, string> _prefixes = [];
    private readonly List<XmpNode> _open = [];
    private int _at;

    /// <summary>In the order of the text.</summary>
    public List<XmpNode> Nodes { get; } = [];

    /// <summary>False if the packet is too large or too deep to be read to its end, or is in UTF-16, which JPEG does not allow.</summary>
    public bool Parse()
    {
        while ((_at = text.IndexOf('<', _at)) >= 0 && Nodes.Count < MostNodes && _open.Count < MostDepth)
        {
            switch (text.AsSpan(_at + 1))
            {
                case ['!', '-', '-', ..]:
                    SkipPast("-->");
                    break;
                case ['!', '[', ..]:
                    SkipPast("]]>");
                    break;
                case ['!' or '?', ..]:
                    SkipPast(">");
                    break;
                case ['/', ..]:
                    CloseElement();
                    break;
                default:
                    OpenElement();
                    break;
            }
        }

        return _at < 0 && !text.Contains("<\0", StringComparison.Ordinal);
    }

    private void OpenElement()
    {
        int first = Nodes.Count, start = _at++;
        XmpNode? parent = _open.LastOrDefault();
        parent?.Value = null;
        XmpNode element = Add(ReadName(), start, parent);
        while (_at < text.Length && text[_at] is not ('>' or '<') && Nodes.Count < MostNodes)
        {
            ReadAttribute(element);
        }

        // An element's own declarations count for its name, wherever they stand among its attributes.
        foreach (XmpNode node in Nodes.Skip(first))
        {
            string written = node.WrittenName[..Math.Max(node.WrittenName.IndexOf(':'), 0)];
            node.Prefix = _prefixes.GetValueOrDefault(written, written);
        }

        bool isEmpty = text[_at - 1] == '/';
        _at += _at < text.Length && text[_at] == '>' ? 1 : 0;
        if (isEmpty)
        {
            element.End = _at;
            return;
        }

        (element.Value, element.End) = (_at..text.Length, text.Length);
        _open.Add(element);
    }

    /// <summary>Reads an attribute with the blank before it, or else moves on by at least one character.</summary>
    private void ReadAttribute(XmpNode element)
    {
        int start = _at;
        _at += Blanks.Contains(text[_at]) ? 1 : 0;
        string name = ReadName();
        if (name == "" || text.AsSpan(_at).TrimStart(Blanks) is not ['=', .. var rest]
            || rest.TrimStart(Blanks) is not ['"' or '\'', ..] quoted)
        {
            _at = Math.Max(_at, start + 1);
            return;
        }

        int from = text.Length - quoted.Length + 1, to = text.IndexOf(quoted[0], from) is int close and >= 0 ? close : text.Length;
        _at = Math.Min(to + 1, text.Length);
        if (name.Split(':') is ["xmlns", ..] declared)
        {
            string prefix = declared.ElementAtOrDefault(1) ?? "";
            _prefixes[prefix] = CustomaryPrefixes.GetValueOrDefault(text[from..to], prefix);
            return;
        }

        XmpNode attribute = Add(name, start, element);
        (attribute.Value, attribute.End) = (from..to, _at);
    }

    /// <summary>Elements that are still open inside it end with it.</summary>
    private void CloseElement()
    {
        int start = _at;
        _at += 2;
        string name = ReadName();
        SkipPast(">");
        int depth = _open.FindLastIndex(element => element.WrittenName == name);
        for (int i = _open.Count - 1; depth >= 0 && i >= depth; i--)
        {
            XmpNode element = _open[i];
            (element.Value, element.End) = (element.Value is Range value ? value.Start..start : null, i == depth ? _at : start);
            _open.RemoveAt(i);
        }
    }

    private XmpNode Add(string name, int start, XmpNode? parent)
    {
        var node = new XmpNode(name, start, parent);
        Nodes.Add(node);
        parent?.Add(node);
        return node;
    }

    private string ReadName()
    {
        int start = _at;
        _at = text.AsSpan(start).IndexOfAny(Blanks + "=/<>") is int length and >= 0 ? start + length : text.Length;
        return text[start.._at];
    }

    private void SkipPast(string end) =>
        _at = text.IndexOf(end, _at, StringComparison.Ordinal) is int found and >= 0 ? found + end.Length : text.Length;
}
