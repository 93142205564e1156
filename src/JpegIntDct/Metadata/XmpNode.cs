namespace JpegIntDct.Metadata;

/// <summary>An element or an attribute of an XMP packet, which may write a property as either. Places are indexes into its text.</summary>
internal sealed class XmpNode(string writtenName, int start, XmpNode? parent)
{
    private List<XmpNode>? _children;

    public string WrittenName => writtenName;

    /// <summary>The customary prefix of its namespace, if that is one that we know; otherwise the prefix as written.</summary>
    public string Prefix { get; set; } = "";

    public string LocalName { get; } = writtenName[(writtenName.IndexOf(':') + 1)..];

    public string Name => field ??= $"{Prefix}:{LocalName}";

    public XmpNode? Parent => parent;

    /// <summary>Its attributes, then its elements.</summary>
    public IReadOnlyList<XmpNode> Children => _children ?? (IReadOnlyList<XmpNode>)[];

    public int Start => start;

    public int End { get; set; }

    /// <summary>The text of its value; null for an element that is empty or holds other elements.</summary>
    public Range? Value { get; set; }

    /// <summary>The item of an array that it is part of, or else itself.</summary>
    public XmpNode Item
    {
        get
        {
            XmpNode? item = this;
            while (item is { LocalName: not "li" })
            {
                item = item.Parent;
            }

            return item ?? this;
        }
    }

    public void Add(XmpNode child) => (_children ??= []).Add(child);

    /// <summary>A field of this structure, which RDF may wrap in a description.</summary>
    public XmpNode? Field(string localName) =>
        Children.FirstOrDefault(child => child.LocalName == localName)
        ?? Children.FirstOrDefault(child => child.LocalName == "Description")?.Field(localName);

    /// <summary>All that it holds, at any depth.</summary>
    public IEnumerable<XmpNode> Descendants()
    {
        var waiting = new Queue<XmpNode>(Children);
        while (waiting.TryDequeue(out XmpNode? node))
        {
            yield return node;
            node._children?.ForEach(waiting.Enqueue);
        }
    }
}
