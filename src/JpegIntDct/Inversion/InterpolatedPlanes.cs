using JpegIntDct.Plumbing;
using JpegIntDct.Sampling;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>The decoded samples of a frame's interpolated components, which an MCU needs of its neighbours.</summary>
internal sealed class InterpolatedPlanes : IDisposable
{
    /// <summary>Each has a spare row above and below. As in the decoder, the samples around the real ones repeat them.</summary>
    private readonly SampleRows[] _planes;

    public InterpolatedPlanes(McuGrid grid)
    {
        _planes = [.. grid.Components.Select(_ => new SampleRows())];
        foreach (McuComponent part in grid.Components.Where(part => part.IsInterpolated))
        {
            _planes[part.Index].Rent(grid.Frame.McusPerRow * part.Width, (grid.Frame.McuRows * part.Height) + 2, grid.Frame.BytesPerSample);
        }
    }

    /// <summary>Repeats the samples of an MCU that lie on the image's right or bottom edge, once.</summary>
    /// <param name="part">The component.</param>
    /// <param name="mcu">Where the MCU is in the image.</param>
    /// <param name="rows">Holds its samples.</param>
    /// <param name="left">Their first column.</param>
    /// <param name="top">Their first row.</param>
    /// <param name="room">1 if there is a border round the image, to fill on all four sides; 0 to stay within the MCU.</param>
    [MethodImpl(Jit.Kernel)]
    public static void RepeatEdges(McuComponent part, Mcu mcu, SampleRows rows, int left, int top, int room)
    {
        int size = part.Upsampler.IsWide ? 2 : 1, width = part.Component.Width - (mcu.X * part.Width),
            height = part.Component.Height - (mcu.Y * part.Height);
        int first = Simd.Margin + (left * size), end = first + (Math.Min(width, part.Width) * size);
        int before = mcu.X == 0 ? room * size : 0, after = width < part.Width + room ? size : 0;
        for (int y = 0; y < Math.Min(height, part.Height) && before + after > 0; y++)
        {
            Span<byte> row = rows.WithMargin(top + y);
            row.Slice(first, before).CopyTo(row[(first - before)..]);
            row.Slice(end - after, after).CopyTo(row[end..]);
        }

        (first, end) = (first - before, end + after);
        if (mcu.Y == 0 && room > 0)
        {
            rows.WithMargin(top)[first..end].CopyTo(rows.WithMargin(top - 1)[first..]);
        }

        if (height < part.Height + room)
        {
            rows.WithMargin(top + height - 1)[first..end].CopyTo(rows.WithMargin(top + height)[first..]);
        }
    }

    /// <summary>
    /// Brings <paramref name="width"/> samples to full size. They have <paramref name="border"/> rows above and below: 0 or 1.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void Upsample(McuComponent part, SampleRows samples, int border, SampleRows pixels, int width) =>
        Upsample(part, samples.From(0, -Simd.Margin), samples.Stride, border, pixels.From(0, -Simd.Margin), pixels.Stride, width);

    /// <summary>
    /// Brings MCUs that lie side by side to full size, from tile <paramref name="slot"/> on. It may overwrite the tiles after them.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void UpsampleRun(McuComponent part, Mcu first, int count, SampleRows pixels, int slot)
    {
        SampleRows plane = _planes[part.Index];
        int bytes = part.Upsampler.IsWide ? 2 * part.Width : part.Width;
        Span<byte> from = plane.From(first.Y * part.Height, (first.X * bytes) - Simd.Margin),
            to = pixels.From(0, (slot * bytes * part.Upsampler.Across) - Simd.Margin);
        Upsample(part, from, plane.Stride, 1, to, pixels.Stride, count * part.Width);
    }

    [MethodImpl(Jit.Kernel)]
    private static void Upsample(
        McuComponent part, ReadOnlySpan<byte> samples, int fromStride, int border, Span<byte> pixels, int toStride, int width)
    {
        Upsampler upsampler = part.Upsampler;
        for (int near = border, y = 0; near < part.Height + border; near++)
        {
            for (int i = 0; i < upsampler.Down; i++, y++)
            {
                int far = upsampler.ReadsFarRow ? Math.Clamp(near + (2 * i) - 1, 0, part.Height + (2 * border) - 1) : near;
                if (upsampler.IsCopy)
                {
                    samples.Slice((near * fromStride) + Simd.Margin, upsampler.IsWide ? 2 * width : width)
                        .CopyTo(pixels[((y * toStride) + Simd.Margin)..]);
                }
                else
                {
                    upsampler.Row(
                        samples[(near * fromStride)..], samples[(far * fromStride)..], isLower: i == 1, pixels[(y * toStride)..], width);
                }
            }
        }
    }

    public void Dispose() => Array.ForEach(_planes, plane => plane.Release());

    /// <summary>Takes a batch's samples. Batches of different MCUs may be put at the same time.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Put(McuComponent part, SampleRows tiles, ReadOnlySpan<Mcu> mcus)
    {
        SampleRows plane = _planes[part.Index];
        int bytes = part.Upsampler.IsWide ? 2 * part.Width : part.Width;
        for (int i = 0, run; i < mcus.Length; i += run)
        {
            run = McuGrid.RunAt(mcus, i);
            Tiles.Copy(tiles.From(0, i * bytes), tiles.Stride, plane.From(1 + (mcus[i].Y * part.Height), mcus[i].X * bytes), plane.Stride,
                run * bytes, part.Height);
        }

        foreach (Mcu mcu in mcus)
        {
            (short x, short y) = mcu;
            if (x == 0 || y == 0 || (x + 1) * part.Width >= part.Component.Width || (y + 1) * part.Height >= part.Component.Height)
            {
                RepeatEdges(part, mcu, plane, x * part.Width, 1 + (y * part.Height), room: 1);
            }
        }
    }

    /// <summary>Lays the MCUs' samples side by side, each in a frame of its neighbours'.</summary>
    [MethodImpl(Jit.Kernel)]
    public void GetFramed(McuComponent part, ReadOnlySpan<Mcu> mcus, SampleRows framed)
    {
        SampleRows plane = _planes[part.Index];
        int size = part.Upsampler.IsWide ? 2 : 1, bytes = (part.Width + 2) * size;
        for (int i = 0; i < mcus.Length; i++)
        {
            // Sixteen bytes are copied faster than ten, and the next tile covers the excess.
            ReadOnlySpan<byte> from = plane.From(mcus[i].Y * part.Height, ((mcus[i].X * part.Width) - 1) * size);
            Tiles.Copy(from, plane.Stride, framed.From(0)[(i * bytes)..], framed.Stride, Math.Max(bytes, 16), part.Height + 2);
        }
    }
}
