using JpegIntDct.Compatibility.Palettes;

namespace JpegIntDct.Cli;

/// <summary>djpeg's switches for colour quantization.</summary>
internal sealed class PaletteSwitches
{
    private readonly Terminal _terminal;
    private PaletteChoice _choice = new();

    public PaletteSwitches(SwitchTable table)
    {
        _terminal = table.Terminal;
        table.Value("c|olors c|olours q|uantize q|uantise", "N", "Reduce to at most N colours, 2 to 256; in colour, at least 8.", text =>
            _choice = _choice with { IsAsked = true, MostColors = SwitchValue.Number(text, 2, Palette.MaxColors) });
        table.Value("map", "FILE", "Reduce to the colours of this GIF or PPM file.", path =>
            _choice = _choice with { IsAsked = true, Colors = ReadColors(path) });
        table.Flag("o|nepass", "Space the colours evenly, instead of fitting them to the image.", () =>
            _choice = _choice with { IsUniform = true });
        table.Value("di|ther", "fs|ordered|none", "How to dither. The default is fs, Floyd-Steinberg.", word => _choice = _choice with
        {
            Dither = SwitchValue.Choice(word, "fs", "or|dered",
                "no|ne") switch
            { 0 => Dither.FloydSteinberg, 1 => Dither.Ordered, _ => Dither.None },
        });
    }

    public bool Dithers => _choice.Dither != Dither.None;

    public bool IsUsed(OutputFormat format) => _choice.IsAsked || format.Kind == ImageKind.Gif;

    public void SetFast() =>
        _choice = _choice with { IsUniform = true, Dither = Dither.Ordered, MostColors = _choice.IsAsked ? _choice.MostColors : 6 * 6 * 6 };

    public RowWriter Start(OutputFormat format, Stream output, RowLayout layout) => _choice.Start(format, output, layout);

    /// <summary>The distinct colours of a GIF's global palette or of another image's pixels, in their order.</summary>
    private byte[] ReadColors(string path)
    {
        byte[] all;
        try
        {
            using var input = ImageInput.Open(
                _terminal, path, new ImageReadOptions { Alpha = AlphaUse.Ignore, Metadata = MetadataUse.None, Bits = 8 });
            all = input.Kind == ImageKind.Gif ? GifReader.GlobalPalette(input.ReadBytes()) : input.ReadImage().Convert(3, 8).Pixels;
        }
        catch (Exception failure) when (failure is ToolException { NamesFile: false } or JpegException)
        {
            throw Failure.Cannot("take colours from", path, failure.Message);
        }

        byte[][] colours = [.. all.Chunk(3).DistinctBy(colour => (colour[0], colour[1], colour[2])).Take(Palette.MaxColors + 1)];
        return colours.Length is >= 1 and <= Palette.MaxColors
            ? [.. colours.SelectMany(colour => colour)]
            : throw Failure.Cannot("take colours from", path, $"it must have 1 to {Palette.MaxColors}.");
    }
}
