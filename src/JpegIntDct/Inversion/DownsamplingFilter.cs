using System.Runtime.Intrinsics;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>Downsamples each block from its own pixels alone.</summary>
/// <remarks>
/// Where the decoder interpolates, sample i is a weighted sum of pixels 2i − 1 to 2i + 2 of the block's 16, in eighths.
/// Where it repeats samples, they are averaged.
/// </remarks>
internal sealed unsafe class DownsamplingFilter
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
                if (Simd.TryRun(new Kernel(from, pixels.Stride, to, samples.Stride, width, part.Height, part.Upsampler.Down == 2, weights)))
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

    /// <summary>A lane is one row of one block's pixels. Sums of 64ths wrap, but fit 16 bits again once they are centred.</summary>
    private readonly struct Kernel(byte* from, nint fromStride, byte* to, nint toStride, nint width, int height, bool halvesRows,
        sbyte* weights) : IKernel
    {
        [MethodImpl(Jit.Kernel)]
        public void Run<TV, TS>()
            where TV : struct
            where TS : struct, ISimd<TV>
        {
            TV own = TS.LoadLane(weights), beside = TS.LoadLane(weights + 16);
            for (nint x = 0; x < width; x += TS.Bytes / 2)
            {
                byte* row = from + (2 * x);
                TV above = default, upper = Across<TV, TS>(row, own, beside);
                for (int y = 0; y < height; y++)
                {
                    TV sum;
                    if (halvesRows)
                    {
                        sbyte* w = weights + (2 * (y & 7));
                        TV lower = Across<TV, TS>(row + fromStride, own, beside);
                        row += y + 1 < height ? 2 * fromStride : 0;
                        TV below = Across<TV, TS>(row, own, beside);
                        sum = TS.Add16(
                            TS.Add16(TS.Multiply16(upper, TS.Splat16(w[0])), TS.Multiply16(lower, TS.Splat16(w[1]))),
                            TS.Add16(TS.Multiply16(above, TS.Splat16(w[16])), TS.Multiply16(below, TS.Splat16(w[17]))));
                        (above, upper) = (lower, below);
                    }
                    else
                    {
                        sum = TS.ShiftLeft16(Across<TV, TS>(row + (y * fromStride), own, beside), 3);
                    }

                    sum = TS.Subtract16(sum, TS.Splat16(128 * 64));
                    sum = TS.Add16(TS.Add16(sum, TS.Splat16(31)), TS.And(TS.ShiftRight16(sum, 6), TS.Splat16(1)));
                    sum = TS.Add16(TS.ShiftRight16(sum, 6), TS.Splat16(128));
                    TS.Store(TS.GroupHalves(TS.Pack16(sum, sum)), to + (y * toStride) + x);
                }
            }
        }

        [MethodImpl(Jit.Inline)]
        private static TV Across<TV, TS>(byte* row, TV own, TV beside)
            where TV : struct
            where TS : struct, ISimd<TV>
        {
            TV pixels = TS.Load(row),
                outer = TS.Shuffle(pixels, TS.SplatLane(Vector128.Create((byte)0, 2, 1, 4, 3, 6, 5, 8, 7, 10, 9, 12, 11, 14, 13, 15)));
            return TS.Add16(TS.MultiplyAddBytes(pixels, own), TS.MultiplyAddBytes(outer, beside));
        }
    }
}
