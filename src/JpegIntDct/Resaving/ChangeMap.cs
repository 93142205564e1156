using JpegIntDct.Colors;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Resaving;

/// <summary>How far each MCU of an edited image is from a decoded original of the same size.</summary>
internal sealed class ChangeMap
{
    /// <summary>A mean difference below this, out of 255, is slight: other decoders stay within it in nearly every MCU.</summary>
    private const int SlightMean = 4;

    // For each MCU, out of 255: its greatest difference, rounded up, and whether its differences are slight.
    private readonly byte[] _greatest;
    private readonly bool[] _isSlight;

    /// <summary>Compares the channels that both can be turned into, at the lesser depth.</summary>
    public ChangeMap(PixelView original, PixelView edited, int mcuWidth, int mcuHeight)
    {
        (McuWidth, McuHeight, Columns) = (mcuWidth, mcuHeight, Frame.DivideUp(original.Width, mcuWidth));
        _greatest = new byte[Columns * Frame.DivideUp(original.Height, mcuHeight)];
        _isSlight = new bool[_greatest.Length];
        int bits = Math.Clamp(Math.Min(original.BitsPerSample, edited.BitsPerSample), 8, 16), white = (1 << bits) - 1;
        bool isAlike = ColorConversion.SpaceOf(original.Format) == ColorConversion.SpaceOf(edited.Format);
        JpegColorSpace space = isAlike ? ColorConversion.SpaceOf(original.Format) : JpegColorSpace.Rgb;
        int channels = space == JpegColorSpace.Unknown ? 2 : Frame.ComponentsOf(space), length = original.Width * (bits == 8 ? 1 : 2);
        byte[] before = new byte[channels * length], after = new byte[channels * length];
        int[] greatest = new int[Columns], sums = new int[Columns];
        for (int y = 0; y < original.Height; y++)
        {
            Split(original, y, space, bits, before, length);
            Split(edited, y, space, bits, after, length);
            for (int at = 0; at < before.Length; at += length)
            {
                Compare(before.AsSpan(at, length), after.AsSpan(at, length), bits > 8, greatest, sums);
            }

            for (int x = 0, row = y / mcuHeight; x < Columns && (y + 1 == original.Height || (y + 1) % mcuHeight == 0); x++)
            {
                long samples = channels * Math.Min(mcuWidth, original.Width - (x * mcuWidth)) * (1 + (y % mcuHeight));
                _greatest[(row * Columns) + x] = (byte)Frame.DivideUp(greatest[x] * 255L, white);
                _isSlight[(row * Columns) + x] = sums[x] * 255L < SlightMean * samples * white;
                Distance += (double)sums[x] / (channels * white);
                greatest[x] = sums[x] = 0;
            }
        }
    }

    public int McuWidth { get; }

    public int McuHeight { get; }

    public int Columns { get; }

    /// <summary>The sum of all differences, where a pixel that goes from black to white counts 1.</summary>
    public double Distance { get; }

    public int CountChanged(int tolerance) => _greatest.Length - _greatest.Count(difference => difference <= tolerance);

    public bool IsChanged(int column, int row, int tolerance) => _greatest[(row * Columns) + column] > tolerance;

    /// <summary>If a quarter of the MCUs have changed, but slightly, a tolerance that keeps nearly all of those; otherwise 0.</summary>
    /// <remarks>The largest 2% are left out: an MCU with a thin stroke drawn through it also has a small mean difference.</remarks>
    public int SuggestTolerance(int tolerance)
    {
        byte[] slight = [.. _greatest.Where((difference, i) => difference > tolerance && _isSlight[i]).Order()];
        return slight.Length >= 4 && 4 * slight.Length > _greatest.Length ? slight[(int)(0.98 * (slight.Length - 1))] : 0;
    }

    private static void Split(PixelView pixels, int y, JpegColorSpace space, int bits, Span<byte> planes, int length)
    {
        ComponentRows rows = default;
        for (int c = 0; c * length < planes.Length; c++)
        {
            rows[c] = planes.Slice(c * length, length);
        }

        new ColorConversion(space, bits, pixels.Format, pixels.BitsPerSample).ToComponents(pixels.Row(y), rows, pixels.Width);
    }

    [MethodImpl(Jit.Kernel)]
    private void Compare(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after, bool wide, int[] greatest, int[] sums)
    {
        int shift = wide ? 1 : 0, width = before.Length >> shift;
        for (int x = 0; (x += before[(x << shift)..].CommonPrefixLength(after[(x << shift)..]) >> shift) < width;)
        {
            for (int column = x / McuWidth, end = Math.Min((column + 1) * McuWidth, width); x < end; x++)
            {
                int difference = Math.Abs(SampleRows.Get(before, x, wide) - SampleRows.Get(after, x, wide));
                (greatest[column], sums[column]) = (Math.Max(greatest[column], difference), sums[column] + difference);
            }
        }
    }
}
