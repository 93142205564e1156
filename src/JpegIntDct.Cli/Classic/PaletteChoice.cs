using JpegIntDct.Compatibility.Palettes;

namespace JpegIntDct.Cli;

/// <summary>Whether and how to reduce an image to a palette.</summary>
internal sealed record PaletteChoice
{
    /// <summary>Whether a palette is wanted even where the format needs none.</summary>
    public bool IsAsked { get; init; }

    public int MostColors { get; init; } = Palette.MaxColors;

    /// <summary>Whether to space the colours evenly, instead of fitting them to the image.</summary>
    public bool IsUniform { get; init; }

    public Dither Dither { get; init; } = Dither.FloydSteinberg;

    /// <summary>The RGB colours to use, or null to choose some.</summary>
    public byte[]? Colors { get; init; }

    /// <summary>Starts a file that takes 8-bit pixels, and reduces them if need be.</summary>
    public RowWriter Start(OutputFormat format, Stream output, RowLayout layout) =>
        IsAsked || (format.Kind == ImageKind.Gif && layout.Channels == 3)
        ? new QuantizingWriter(this, format, output, layout)
        : format.Start(output, layout);
}
