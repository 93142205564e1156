using JpegIntDct.Compatibility.Palettes;

namespace JpegIntDct.Cli;

/// <summary>Reduces pixels to a palette on their way to a file. To fit the palette to the image, it must hold all of that first.</summary>
internal sealed class QuantizingWriter : RowWriter
{
    private readonly PaletteChoice _choice;
    private readonly OutputFormat _format;
    private readonly Stream _output;
    private readonly RowLayout _layout;
    private readonly List<byte[]> _held = [];
    private readonly MedianCut _histogram = new();
    private (Palette Palette, PaletteMapper Mapper, RowWriter Writer)? _started;

    public QuantizingWriter(PaletteChoice choice, OutputFormat format, Stream output, RowLayout layout)
    {
        (_choice, _format, _output, _layout) = (choice, format, output, layout);
        bool isRgb = layout.Channels == 3;
        if (isRgb && choice.Colors is not null)
        {
            Start(new NearestPalette(choice.Colors));
        }
        else if (!isRgb || choice.IsUniform)
        {
            Start(new UniformPalette(layout.Channels, choice.MostColors, isRgb));
        }
    }

    /// <summary>Whether the file holds indices, and not the colours that they stand for.</summary>
    private bool IsIndexed => _format.Kind is ImageKind.Bmp or ImageKind.Gif || (_format.Kind == ImageKind.Targa && _layout.Channels == 3);

    public override void Write(Span<byte> rows)
    {
        if (_started is not (Palette palette, PaletteMapper mapper, RowWriter writer))
        {
            _histogram.Add(rows);
            _held.Add(rows.ToArray());
            return;
        }

        int width = _layout.Width, channels = _layout.Channels;
        byte[] indices = new byte[rows.Length / channels];
        for (int at = 0; at < indices.Length; at += width)
        {
            mapper.MapRow(rows.Slice(at * channels, width * channels), indices.AsSpan(at, width));
        }

        for (int i = 0; !IsIndexed && i < indices.Length; i++)
        {
            palette.Colors.AsSpan(indices[i] * channels, channels).CopyTo(rows[(i * channels)..]);
        }

        writer.Write(IsIndexed ? indices : rows);
    }

    public override void Finish()
    {
        if (_started is null)
        {
            Start(_histogram.Choose(_choice.MostColors));
            _held.ForEach(rows => Write(rows));
        }

        _started?.Writer.Finish();
    }

    public override void Dispose()
    {
        _started?.Writer.Dispose();
        base.Dispose();
    }

    private void Start(Palette palette)
    {
        byte[] colours = new byte[3 * palette.Count];
        Samples.Convert(palette.Colors, (palette.Channels, 8), colours, (3, 8));
        RowLayout layout = IsIndexed ? _layout with { Channels = 1, Palette = colours } : _layout;
        _started = (palette, new PaletteMapper(palette, _layout.Width, _choice.Dither), _format.Start(_output, layout));
    }
}
