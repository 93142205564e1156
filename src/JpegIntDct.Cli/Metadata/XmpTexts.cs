using System.Globalization;
using System.Security;
using System.Text;

namespace JpegIntDct.Cli;

/// <summary>Adds the texts of PNG's standard keywords to an XMP packet, and changes nothing that the packet holds already.</summary>
internal sealed class XmpTexts(ReadOnlySpan<byte> packet)
{
    private const string End = "</rdf:RDF>";
    private const string Blank = "<?xpacket begin='' id='W5M0MpCehiHzreSzNTczkc9d'?><x:xmpmeta xmlns:x='adobe:ns:meta/'>" +
        $"<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>{End}</x:xmpmeta><?xpacket end='w'?>";

    /// <summary>The packet as Latin-1 text, which keeps every byte.</summary>
    private readonly string _old = packet.IsEmpty ? Blank : Encoding.Latin1.GetString(packet);
    private readonly StringBuilder _added = new();
    private readonly HashSet<string> _tried = [];

    /// <summary>False if XMP has no free property for the text.</summary>
    public bool TryAdd(string keyword, string text)
    {
        string? value = keyword == "Creation Time" ? IsoDate(text) : text;
        if (value is null || value.Any(c => c is < ' ' and not ('\t' or '\n' or '\r') or >= '\uFFFE'))
        {
            return false;
        }

        value = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(SecurityElement.Escape(value)));
        foreach (string property in PropertiesFor(keyword).Where(property => _tried.Add(property) && _old.Contains(End)))
        {
            if (!_old.Contains(property))
            {
                _added.Append(Describe(property, value));
                return true;
            }

            if (_old.Contains($">{value}<") || _old.Contains($"=\"{value}\""))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Null if nothing was added.</summary>
    public ReadOnlyMemory<byte>? ToPacket() => _added.Length == 0
        ? default(ReadOnlyMemory<byte>?)
        : Encoding.Latin1.GetBytes(_old.Insert(_old.LastIndexOf(End, StringComparison.Ordinal), _added.ToString()));

    /// <summary>The usual property, and then one to use if that holds something else.</summary>
    private static string[] PropertiesFor(string keyword) => keyword switch
    {
        "Title" => ["dc:title"],
        "Author" or "Artist" => ["dc:creator", "tiff:Artist"],
        "Description" => ["dc:description", "tiff:ImageDescription"],
        "Copyright" => ["dc:rights", "tiff:Copyright"],
        "Creation Time" => ["xmp:CreateDate"],
        "Software" => ["xmp:CreatorTool", "tiff:Software"],
        "Source" => ["dc:source"],
        "Keywords" => ["pdf:Keywords"],
        _ => [],
    };

    private static string Describe(string property, string value)
    {
        string prefix = property.Split(':')[0], uri = prefix switch
        {
            "dc" => "http://purl.org/dc/elements/1.1/",
            "tiff" => "http://ns.adobe.com/tiff/1.0/",
            "pdf" => "http://ns.adobe.com/pdf/1.3/",
            _ => "http://ns.adobe.com/xap/1.0/",
        };
        string content = property switch
        {
            "dc:creator" => $"<rdf:Seq><rdf:li>{value}</rdf:li></rdf:Seq>",
            "dc:title" or "dc:description" or "dc:rights" or "tiff:ImageDescription" or "tiff:Copyright" =>
                $"<rdf:Alt><rdf:li xml:lang='x-default'>{value}</rdf:li></rdf:Alt>",
            _ => value,
        };
        return $"<rdf:Description rdf:about='' xmlns:{prefix}='{uri}'><{property}>{content}</{property}></rdf:Description>";
    }

    /// <summary>
    /// PNG leaves the form of a date free. Only one that names its year in full and leaves no doubt of the month is taken.
    /// </summary>
    private static string? IsoDate(string text)
    {
        (string Form, string Iso)[] forms =
        [
            ("yyyy-MM-dd", "yyyy-MM-dd"), ("yyyy-MM-ddTHH:mm:ss", "s"), ("yyyy-MM-dd HH:mm:ss", "s"), ("yyyy:MM:dd HH:mm:ss", "s"),
            ("yyyy-MM-ddTHH:mm:ssK", "yyyy-MM-ddTHH:mm:ssK"), ("ddd, d MMM yyyy HH:mm:ss K", "yyyy-MM-ddTHH:mm:ssK"),
        ];
        CultureInfo plain = CultureInfo.InvariantCulture;
        return forms.Select(form => DateTimeOffset.TryParseExact(text, form.Form, plain, DateTimeStyles.AssumeUniversal, out var date)
            ? date.ToString(form.Iso, plain)
            : null).FirstOrDefault(iso => iso is not null);
    }
}
