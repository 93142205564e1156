using JpegIntDct.Colors;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>The work that <see cref="Gamut"/> does on each pixel.</summary>
internal enum GamutJob
{
    /// <summary>Makes the pixels from the components, clipping as the decoder does.</summary>
    ToRgb,

    /// <summary>Makes the components from the pixels.</summary>
    FromRgb,

    /// <summary>
    /// Replaces Cb and Cr by their residuals about mid grey: the change that would explain the pixel, given the best luma.
    /// </summary>
    ChromaResidual,

    /// <summary>Takes Cb and Cr as right. Gives the likeliest luma, and the least and the greatest that explain the pixel.</summary>
    LumaBounds,
}

/// <summary>
/// Relates planes of R, G and B to planes of Y, Cb and Cr, where the decoder may have clipped. This is the definition of
/// <see cref="GamutKernel"/>.
/// </summary>
/// <remarks>
/// The decoder adds to luma an offset for each channel, which depends on Cb and Cr alone. So given those, a channel tells the luma,
/// or bounds it on one side if it is clipped. Where the channels disagree, the chroma is wrong.
/// </remarks>
internal static class Gamut
{
    /// <summary>
    /// Does the columns from <paramref name="left"/> to before <paramref name="right"/>, and may go on to the next multiple of 64.
    /// <see cref="GamutJob.LumaBounds"/> writes its three planes to <paramref name="bounds"/>.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void Run(GamutJob job, McuGrid grid, Tiles rgb, Tiles components, int right, Tiles? bounds = null, int left = 0)
    {
        if (grid.IsWide || !GamutKernel.TryRun(job, rgb, components, bounds ?? components, left, right, grid.Height))
        {
            Define(job, grid, rgb, components, left, right, bounds ?? components);
        }
    }

    [MethodImpl(Jit.Kernel)]
    internal static void Define(GamutJob job, McuGrid grid, Tiles rgb, Tiles components, int left, int right, Tiles bounds)
    {
        int most = (1 << grid.Frame.Precision) - 1;
        bool wide = grid.IsWide;
        for (int row = 0; row < grid.Height; row++)
        {
            Span<byte> reds = rgb[0].Row(row), greens = rgb[1].Row(row), blues = rgb[2].Row(row);
            Span<byte> likeliest = bounds[0].Row(row), lows = bounds[1].Row(row), highs = bounds[2].Row(row);
            Span<byte> ys = components[0].Row(row), cbs = components[1].Row(row), crs = components[2].Row(row);
            for (int x = left; x < right; x++)
            {
                (int r, int g, int b) = (SampleRows.Get(reds, x, wide), SampleRows.Get(greens, x, wide), SampleRows.Get(blues, x, wide));
                (int y, int cb, int cr) = (SampleRows.Get(ys, x, wide), SampleRows.Get(cbs, x, wide), SampleRows.Get(crs, x, wide));
                switch (job)
                {
                    case GamutJob.ToRgb:
                        Set(reds, greens, blues, x, wide, YCbCr.ToRgb(y, cb, cr, most));
                        break;
                    case GamutJob.FromRgb:
                        Set(ys, cbs, crs, x, wide, YCbCr.FromRgb(r, g, b, most));
                        break;
                    case GamutJob.ChromaResidual:
                        (int R, int G, int B) made = YCbCr.ToRgb(Bound(r, g, b, cb, cr, most).Low, cb, cr, most);
                        (_, cb, cr) = YCbCr.FromRgb(r - made.R, g - made.G, b - made.B, most);
                        Set(ys, cbs, crs, x, wide, (y, Math.Clamp(cb, 0, most), Math.Clamp(cr, 0, most)));
                        break;
                    default:
                        y = YCbCr.Luminance(r, g, b);
                        bool isClipped = Math.Min(r, Math.Min(g, b)) == 0 || Math.Max(r, Math.Max(g, b)) == most;
                        (int low, int high) = isClipped ? Bound(r, g, b, cb, cr, most) : (y, y);
                        Set(likeliest, lows, highs, x, wide, (Math.Clamp(y, low, high), low, high));
                        break;
                }
            }
        }
    }

    /// <summary>The lumas that give the pixel. If the channels contradict each other, both bounds are the midpoint.</summary>
    [MethodImpl(Jit.Inline)]
    public static (int Low, int High) Bound(int r, int g, int b, int cb, int cr, int most)
    {
        (int R, int G, int B) offsets = YCbCr.Offsets(cb, cr, most);
        int far = 4 * (most + 1);
        int Low(int channel, int offset) => channel - offset - (channel == 0 ? far : 0);
        int High(int channel, int offset) => channel - offset + (channel == most ? far : 0);
        int low = Math.Max(Low(r, offsets.R), Math.Max(Low(g, offsets.G), Low(b, offsets.B)));
        int high = Math.Min(High(r, offsets.R), Math.Min(High(g, offsets.G), High(b, offsets.B)));
        int middle = (low + high) >> 1;
        return (Math.Clamp(Math.Min(low, middle), 0, most), Math.Clamp(Math.Max(high, middle), 0, most));
    }

    [MethodImpl(Jit.Inline)]
    private static void Set(Span<byte> first, Span<byte> second, Span<byte> third, int x, bool wide, (int, int, int) values)
    {
        SampleRows.Set(first, x, wide, values.Item1);
        SampleRows.Set(second, x, wide, values.Item2);
        SampleRows.Set(third, x, wide, values.Item3);
    }
}
