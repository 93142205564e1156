using JpegIntDct.Plumbing;
using JpegIntDct.Sampling;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>Completes the blocks that the image's edge cuts, so that their visible samples determine their coefficients.</summary>
/// <remarks>
/// Repeating the last sample, as libjpeg does, would copy its error into the hidden ones, and the block would move at every save.
/// Here n visible samples are extrapolated by the one sum of n cosines that passes through them, and the other frequencies stay zero.
/// </remarks>
internal static class EdgePadding
{
    private const int WeightBits = 10;

    /// <summary>For 1 to 7 visible samples, their weights in each of the 8.</summary>
    private static readonly int[]?[] Weights = new int[8][];

    /// <summary>
    /// For n from 0 to 8, a bit for each frequency in use: those nearest to 8k/n, as in a DCT of n points, which keeps the weights small.
    /// </summary>
    private static ReadOnlySpan<byte> Frequencies => [0, 0b1, 0b1_0001, 0b10_1001, 0b101_0101, 0b110_1101, 0b1011_1011, 0b1110_1111, 0xFF];

    /// <summary>Repeats the last visible column and row of a full-size tile.</summary>
    /// <remarks>
    /// Where <paramref name="upsampler"/> interpolated and an odd number of pixels is visible, the last sample's second pixel is
    /// missing. It is extrapolated first, and then repeated.
    /// </remarks>
    [MethodImpl(Jit.Kernel)]
    public static void Repeat(McuGrid grid, SampleRows plane, int slot, Mcu mcu, Upsampler upsampler)
    {
        (int width, int height) = grid.Visible(mcu);
        bool wide = grid.IsWide;
        int size = grid.Frame.BytesPerSample, left = slot * grid.Width * size, most = (1 << grid.Frame.Precision) - 1;
        int Next(int last, int before) => Math.Clamp(last + ((last - before) / 2), 0, most);

        int back = upsampler.ReadsSideways && width > 1 ? width & 1 : 0;
        for (int y = 0; y < height && width < grid.Width; y++)
        {
            Span<byte> row = plane.From(y, left);
            int value = Next(SampleRows.Get(row, width - 1, wide), SampleRows.Get(row, width - 1 - back, wide));
            for (int x = width; x < grid.Width; x++)
            {
                SampleRows.Set(row, x, wide, value);
            }
        }

        if (upsampler.ReadsFarRow && height > 1 && height % 2 == 1)
        {
            Span<byte> before = plane.From(height - 2, left), last = plane.From(height - 1, left), next = plane.From(height++, left);
            for (int x = 0; x < grid.Width; x++)
            {
                SampleRows.Set(next, x, wide, Next(SampleRows.Get(last, x, wide), SampleRows.Get(before, x, wide)));
            }
        }

        if (height < grid.Height)
        {
            Tiles.Copy(plane.From(height - 1, left), 0, plane.From(height, left), plane.Stride, grid.Width * size, grid.Height - height);
        }
    }

    /// <summary>Extrapolates the visible samples of a component's tile. Blocks that have none become flat.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Extend(McuGrid grid, McuComponent part, SampleRows plane, int slot, Mcu mcu)
    {
        Span<byte> tile = plane.From(0, slot * part.Width * grid.Frame.BytesPerSample);
        if (grid.IsWide)
        {
            Extend(MemoryMarshal.Cast<byte, ushort>(tile), plane.Stride / 2, part.Visible(mcu), (part.Width, part.Height),
                (1 << grid.Frame.Precision) - 1);
        }
        else
        {
            Extend(tile, plane.Stride, part.Visible(mcu), (part.Width, part.Height), 255);
        }
    }

    /// <summary>
    /// Zeroes the frequencies that a block with so many visible samples does not use. Clamping the extrapolation can leave values there.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void Restrict(Span<short> block, int width, int height)
    {
        int columns = Frequencies[Math.Clamp(width, 0, 8)], rows = Frequencies[Math.Clamp(height, 0, 8)];
        for (int i = 0; i < 64 && (columns & rows) != 0xFF; i++)
        {
            block[i] *= (short)((columns >> (i & 7)) & (rows >> (i >> 3)) & 1);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Extend<T>(Span<T> samples, int stride, (int Width, int Height) visible, (int Width, int Height) tile, int most)
        where T : unmanaged
    {
        for (int y = 0; y < visible.Height && visible.Width < tile.Width; y++)
        {
            Continue(samples[(y * stride)..], 1, visible.Width, tile.Width, most);
        }

        for (int x = 0; x < tile.Width && visible.Height < tile.Height; x++)
        {
            Continue(samples[x..], stride, visible.Height, tile.Height, most);
        }
    }

    /// <summary>
    /// Extrapolates one line. The weights apply to differences from the last sample, so that a flat line stays exactly flat.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void Continue<T>(Span<T> line, int step, int visible, int length, int most)
        where T : unmanaged
    {
        int count = visible & 7, first = visible - count, last = Sample<T>.ToInt(line[(visible - 1) * step]), at = visible;
        for (int[] weights = Weights[count] ??= Solve(count); at % 8 != 0; at++)
        {
            int sum = 1 << (WeightBits - 1);
            for (int i = 0; i < count - 1; i++)
            {
                sum += weights[(8 * i) + (at & 7)] * (Sample<T>.ToInt(line[(first + i) * step]) - last);
            }

            line[at * step] = Sample<T>.From(Math.Clamp(last + (sum >> WeightBits), 0, most));
        }

        for (; at < length; at++)
        {
            line[at * step] = Sample<T>.From((most + 1) / 2);
        }
    }

    /// <summary>Gauss-Jordan elimination mixes the cosines until each is 1 at one visible sample, and 0 at the others.</summary>
    private static int[] Solve(int count)
    {
        double[][] curves = new double[count][];
        for (int frequency = 0, k = 0; k < count; frequency++)
        {
            for (int x = 0; x < 8; x++)
            {
                (curves[k] ??= new double[8])[x] = Math.Cos(((2 * x) + 1) * frequency * Math.PI / 16);
            }

            k += (Frequencies[count] >> frequency) & 1;
        }

        for (int k = 0; k < count; k++)
        {
            double[] pivot = [.. curves[k]];
            foreach (double[] curve in curves)
            {
                double share = (curve[k] - (curve == curves[k] ? 1 : 0)) / pivot[k];
                for (int x = 0; x < 8; x++)
                {
                    curve[x] -= share * pivot[x];
                }
            }
        }

        return [.. Enumerable.Range(0, 8 * count).Select(i => (int)Math.Round(curves[i / 8][i % 8] * (1 << WeightBits)))];
    }
}
