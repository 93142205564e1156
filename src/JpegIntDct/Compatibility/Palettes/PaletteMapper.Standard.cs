namespace JpegIntDct.Compatibility.Palettes;

// The ordered pattern, a sample at a time.
internal sealed partial class PaletteMapper
{
    private static void AddOffsets(Span<byte> samples, ReadOnlySpan<short> offsets)
    {
        for (int i = 0; i < 16; i++)
        {
            samples[i] = (byte)Math.Clamp(samples[i] + offsets[i], 0, 255);
        }
    }
}
