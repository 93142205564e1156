using System.Globalization;
using System.Net;

namespace JpegIntDct.Conformance;

/// <summary>Markup. The only way to make it is <see cref="Of"/>, so no name from outside can go unescaped.</summary>
internal readonly struct Html
{
    private readonly string? _markup;

    private Html(string markup) => _markup = markup;

    /// <summary>Takes the literal parts as they are, and escapes every argument that is not itself markup.</summary>
    public static Html Of(FormattableString markup) =>
        new(string.Format(CultureInfo.InvariantCulture, markup.Format, Array.ConvertAll(markup.GetArguments(), Argument)));

    public override string ToString() => _markup ?? "";

    private static object? Argument(object? value) => value switch
    {
        Html or int or long or short or double => value,
        IEnumerable<Html> parts => string.Concat(parts),
        _ => WebUtility.HtmlEncode(value?.ToString()),
    };
}
