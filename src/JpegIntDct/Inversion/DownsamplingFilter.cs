using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>Downsamples each block from its own pixels alone.</summary>
/// <remarks>
/// Where the decoder interpolates, sample i is a weighted sum of pixels 2i − 1 to 2i + 2 of the block's 16, in eighths.
/// Where it repeats samples, they are averaged.
/// </remarks>
internal sealed unsafe partial class DownsamplingFilter
{
    /// <summary>For the 8 samples, the weights of their own two pixels; then those of the pixels on either side.</summary>
    private readonly sbyte[] _weights = new sbyte[32];

    private DownsamplingFilter(ReadOnlySpan<sbyte> first, ReadOnlySpan<sbyte> middle)
    {
        for (int i = 0; i < 8; i++)
        {
            for (int tap = 0; tap < 4; tap++)
            {
                _weights[PlaceOf(i, tap)] = i == 0 ? first[tap] : i == 7 ? first[3 - tap] : middle[tap];
            }
        }
    }

    /// <summary>
    /// Undoes the decoder, which gives (3a + b)/4 and (a + 3b)/4 between samples a and b.
    /// It ignores a block's first and last pixels, since those also hold the neighbours' samples.
    /// </summary>
    public static DownsamplingFilter Inverse { get; } = new([0, 0, 12, -4], [-2, 6, 6, -2]);

    /// <summary>For pixels that no decoder made, whose noise <see cref="Inverse"/> would spend bits on.</summary>
    public static DownsamplingFilter Mean { get; } = new([0, 4, 4, 0], [0, 4, 4, 0]);

    /// <summary>Makes the first <paramref name="width"/> columns of a component's samples.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Apply(McuComponent part, SampleRows pixels, SampleRows samples, int width, int precision)
    {
        if (part.Upsampler is { ReadsSideways: true, IsWide: false })
        {
            // The last vector runs over into the margins.
            fixed (byte* from = pixels.From(0)[..((((part.Height * part.Upsampler.Down) - 1) * pixels.Stride) + (2 * width) + Simd.Margin)])
            fixed (byte* to = samples.From(0)[..(((part.Height - 1) * samples.Stride) + width + Simd.Margin)])
            fixed (sbyte* weights = _weights)
            {
                if (TryKernel(from, pixels.Stride, to, samples.Stride, width, part, weights))
                {
                    return;
                }
            }
        }

        Define(part, pixels, samples, width, precision);
    }

    /// <summary>The scalar definition. It rounds halves to even, since any bias would add up over repeated saves.</summary>
    [MethodImpl(Jit.Kernel)]
    internal void Define(McuComponent part, SampleRows pixels, SampleRows samples, int width, int precision)
    {
        (int across, int down, _, bool wide) = part.Upsampler;
        int reachX = part.Upsampler.ReadsSideways ? 1 : 0, reachY = part.Upsampler.ReadsFarRow ? 1 : 0;
        double total = (reachX == 1 ? 8 : across) * (reachY == 1 ? 8 : down);
        Span<int> columns = stackalloc int[(width * across) + 2];
        for (int y = 0; y < part.Height; y++)
        {
            columns.Clear();
            for (int tap = 0; tap < down + (2 * reachY); tap++)
            {
                int weight = reachY == 1 ? _weights[PlaceOf(y & 7, tap)] : 1;
                ReadOnlySpan<byte> row = weight == 0 ? [] : pixels.Row((y * down) + tap - reachY);
                for (int x = 0; weight != 0 && x < width * across; x++)
                {
                    columns[x + 1] += weight * SampleRows.Get(row, x, wide);
                }
            }

            Span<byte> output = samples.Row(y);
            for (int x = 0; x < width; x++)
            {
                int sum = 0;
                for (int tap = 0; tap < across + (2 * reachX); tap++)
                {
                    sum += (reachX == 1 ? _weights[PlaceOf(x & 7, tap)] : 1) * columns[(x * across) + tap - reachX + 1];
                }

                SampleRows.Set(output, x, wide, Math.Clamp((int)Math.Round(sum / total), 0, (1 << precision) - 1));
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static int PlaceOf(int sample, int tap) => (2 * sample) + (tap >> 1) + (tap is 0 or 3 ? 16 : 0);
}
