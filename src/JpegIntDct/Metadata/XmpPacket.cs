using System.Globalization;
using System.Text;

namespace JpegIntDct.Metadata;

/// <summary>
/// An XMP packet, for small edits that leave all its other bytes alone, which an XML writer would not. It is held as Latin-1 text,
/// which keeps every byte. Edits show only in <see cref="ToBytes"/>.
/// </summary>
internal sealed class XmpPacket
{
    private readonly string _text;
    private readonly List<(int Start, int End, string Text)> _edits = [];

    public XmpPacket(ReadOnlySpan<byte> bytes)
    {
        var parser = new XmpParser(_text = Encoding.Latin1.GetString(bytes));
        (IsReadable, Nodes) = (parser.Parse(), parser.Nodes);
    }

    /// <summary>
    /// Whether <see cref="Nodes"/> covers all of it. If not, an edit that must remove something removes the whole packet.
    /// </summary>
    public bool IsReadable { get; }

    public IReadOnlyList<XmpNode> Nodes { get; }

    public bool IsEdited => _edits.Count > 0;

    /// <summary>Whether it holds anything but the frame of RDF.</summary>
    public bool HasProperties => Nodes.Any(node => node.Prefix is not ("rdf" or "x"));

    public IEnumerable<XmpNode> Named(string name) => Nodes.Where(node => node.Name == name);

    public static double? Number(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    public static string Format(double value) => (Math.Round(value, 6) + 0.0).ToString("0.######", CultureInfo.InvariantCulture);

    public ReadOnlySpan<char> Text(XmpNode? node) => node?.Value is Range value ? _text.AsSpan(value).Trim() : [];

    public double? Number(XmpNode? node) => Number(Text(node));

    /// <summary>Changes a simple value, if it is there.</summary>
    public void Set(XmpNode? node, string text)
    {
        if (node?.Value is Range value && !Text(node).SequenceEqual(text))
        {
            _edits.Add((value.Start.Value, value.End.Value, text));
        }
    }

    public void Set(XmpNode? node, double value) => Set(node, Format(value));

    /// <summary>Changes a property wherever it is present.</summary>
    public void SetAll(string name, string text)
    {
        foreach (XmpNode node in Named(name))
        {
            Set(node, text);
        }
    }

    public void Remove(XmpNode node) => _edits.Add((node.Start, node.End, ""));

    /// <summary>Whether any matched.</summary>
    public bool RemoveAll(Func<XmpNode, bool> unwanted)
    {
        int before = _edits.Count;
        foreach (XmpNode node in Nodes.Where(unwanted))
        {
            Remove(node);
        }

        return _edits.Count > before;
    }

    public void Clear() => _edits.Add((0, _text.Length, ""));

    /// <summary>An edit inside a part that another replaces has no effect.</summary>
    public byte[] ToBytes()
    {
        var edited = new StringBuilder();
        int copied = 0;
        foreach ((int start, int end, string text) in _edits.OrderBy(edit => edit.Start).ThenByDescending(edit => edit.End))
        {
            if (start >= copied)
            {
                edited.Append(_text, copied, start - copied).Append(text);
                copied = Math.Max(start, end);
            }
        }

        return Encoding.Latin1.GetBytes(edited.Append(_text, copied, _text.Length - copied).ToString());
    }

    /// <summary>The packet after an edit; null if that changed nothing.</summary>
    public static byte[]? Edit(ReadOnlySpan<byte> bytes, Action<XmpPacket> edit)
    {
        var packet = new XmpPacket(bytes);
        edit(packet);
        return packet.IsEdited ? packet.ToBytes() : null;
    }
}
