namespace JpegIntDct.Cli;

/// <summary>Uncompressed Targa, top row first.</summary>
internal sealed class TargaWriter : RowWriter
{
    private const byte Mapped = 1, TrueColour = 2, Gray = 3, TopDown = 0x20;

    private readonly Stream _output;
    private readonly bool _isRgb;

    public TargaWriter(Stream output, RowLayout layout)
    {
        CheckSides(layout, "Targa");
        (_output, _isRgb) = (output, layout.Channels == 3);
        byte[] palette = [.. layout.Palette ?? []];
        Samples.SwapRedAndBlue(palette);
        byte[] kind = palette.Length > 0
            ? [1, Mapped, 0, 0, .. Short(palette.Length / 3), 24]
            : [0, _isRgb ? TrueColour : Gray, 0, 0, 0, 0, 0];
        output.Write(
            [0, .. kind, 0, 0, 0, 0, .. Short(layout.Width), .. Short(layout.Height), (byte)(8 * layout.Channels), TopDown, .. palette]);
    }

    public override void Write(Span<byte> rows)
    {
        Samples.SwapRedAndBlue(_isRgb ? rows : []);
        _output.Write(rows);
    }
}
