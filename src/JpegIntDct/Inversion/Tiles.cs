using System.Runtime.Intrinsics;
using JpegIntDct.Colors;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>
/// The samples of a batch of MCUs, each a tile, laid side by side wherever they stand in the image.
/// So the codec's row kernels work at full width on MCUs that are scattered.
/// </summary>
internal sealed class Tiles : IDisposable
{
    private readonly McuGrid _grid;
    private readonly SampleRows[] _planes;

    /// <summary>Makes planes that all have one stride, and room for the upsampler to run over.</summary>
    public Tiles(McuGrid grid, int count)
    {
        (_grid, _planes) = (grid, new SampleRows[count]);
        for (int c = 0; c < count; c++)
        {
            (_planes[c] = new()).Rent((grid.Capacity * grid.Width) + (3 * Simd.Margin), grid.Height, grid.Frame.BytesPerSample);
        }
    }

    public int Count => _planes.Length;

    public SampleRows this[int component] => _planes[component];

    /// <summary>Copies a rectangle that is <paramref name="bytes"/> wide.</summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe void Copy(ReadOnlySpan<byte> from, int fromStride, Span<byte> to, int toStride, int bytes, int rows)
    {
        // The slices check that the last row is there.
        fixed (byte* source = from[..(((rows - 1) * fromStride) + bytes)], target = to[..(((rows - 1) * toStride) + bytes)])
        {
            byte* a = source, b = target;
            for (; bytes == 16 && rows > 0; rows--, a += fromStride, b += toStride)
            {
                Vector128.Load(a).Store(b);
            }

            for (; bytes == 8 && rows > 0; rows--, a += fromStride, b += toStride)
            {
                Unsafe.WriteUnaligned(b, Unsafe.ReadUnaligned<long>(a));
            }

            for (; rows > 0; rows--, a += fromStride, b += toStride)
            {
                Unsafe.CopyBlockUnaligned(b, a, (uint)bytes);
            }
        }
    }

    public void Dispose() => Array.ForEach(_planes, plane => plane.Release());

    /// <summary>Copies tiles from a plane of any batch.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Set(int plane, int slot, SampleRows from, int fromSlot, int count)
    {
        int bytes = _grid.Width * _grid.Frame.BytesPerSample;
        Copy(from.From(0, fromSlot * bytes), from.Stride, this[plane].From(0, slot * bytes), from.Stride, count * bytes, _grid.Height);
    }

    /// <summary>Splits the pixels of the MCUs into their channels.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Load(SourcePixels pixels, ReadOnlySpan<Mcu> mcus)
    {
        Frame frame = _grid.Frame;
        int tileBytes = _grid.Width * frame.BytesPerSample;
        for (int i = 0, run; i < mcus.Length; i += run)
        {
            run = McuGrid.RunAt(mcus, i);
            int left = mcus[i].X * _grid.Width, top = mcus[i].Y * _grid.Height, width = Math.Min(run * _grid.Width, frame.Width - left);
            for (int y = 0; y < _grid.Height && top + y < frame.Height; y++)
            {
                ComponentRows rows = default;
                for (int c = 0; c < _planes.Length; c++)
                {
                    rows[c] = this[c].From(y, i * tileBytes);
                }

                pixels.Color.ToComponents(
                    pixels.Rows.Row(top + y, frame.Width * pixels.PixelBytes)[(left * pixels.PixelBytes)..], rows, width);
            }
        }

        RepeatEdges(mcus);
    }

    /// <summary>Fills what lies outside the image with the nearest sample inside, so that nothing depends on what was there.</summary>
    [MethodImpl(Jit.Kernel)]
    public void RepeatEdges(ReadOnlySpan<Mcu> mcus)
    {
        for (int i = 0; i < mcus.Length; i++)
        {
            if (_grid.IsPartial(mcus[i]))
            {
                foreach (SampleRows plane in _planes)
                {
                    EdgePadding.Repeat(_grid, plane, i, mcus[i], default);
                }
            }
        }
    }
}

/// <summary>The caller's pixels, with the conversion that gives the channels which a decoder would give.</summary>
internal readonly record struct SourcePixels(PinnedRows Rows, int PixelBytes, ColorConversion Color);
