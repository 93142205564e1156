using System.Buffers;
using JpegIntDct.Lossless.Coding;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Strips;

/// <summary>Chooses how to code a strip. Nothing here is part of the format, so later releases may choose better.</summary>
internal static class StripEncoder
{
    /// <summary>Choices are tried on a probe: a subset of the strip's pixels that is this many times smaller.</summary>
    private const int ProbeShare = 8;

    private enum Cells
    {
        Photograph,
        Mixed,
        Graphic,
    }

    /// <summary>The shortest coding found, or null if none is shorter than the pixels themselves.</summary>
    public static byte[]? Encode(ReadOnlySpan<byte> pixels, SampleLayout layout, PixelView basePixels)
    {
        using var samples = new StripSamples(layout, basePixels.Width, basePixels.Height);
        samples.Split(pixels);
        var colors = Levels.Of(samples.Colors, layout.Largest);
        Levels? alpha = layout.Format.HasAlpha() ? Levels.Of(samples.Alpha, layout.Largest) : null;
        colors.ToRanks(samples.Colors);
        alpha?.ToRanks(samples.Alpha);
        bool isGray = layout.Channels > 1 && samples[0].SequenceEqual(samples[1]) && samples[0].SequenceEqual(samples[2]);
        bool predictsFromBase = BaseIsClose(samples, basePixels, colors.RanksOfBase(layout.White));
        var plan = new StripPlan(colors, alpha, new CellMap(samples.Width, samples.Rows), isGray, predictsFromBase);

        // A strip of one colour needs no data beyond its list of levels.
        Cells[] choices = colors.Max == 0 && alpha is not { Max: > 0 } ? [Cells.Photograph] : ChoicesFor(samples);
        if (choices.Length > 1 && samples.Width >= ProbeShare * CellMap.Size)
        {
            choices = [BestOnProbe(choices, plan, samples, basePixels)];
        }

        byte[]? best = null;
        foreach (Cells choice in choices)
        {
            best = Code(choice, plan, samples, basePixels, best?.Length ?? pixels.Length) ?? best;
        }

        return best;
    }

    /// <summary>The strip coded one way, if that takes under <paramref name="limit"/> bytes.</summary>
    private static byte[]? Code(Cells choice, StripPlan plan, StripSamples samples, PixelView basePixels, int limit)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(limit);
        var encoder = new RangeEncoder(buffer);
        StripCoder.Code(ref encoder, plan with { Cells = MapOf(choice, samples) }, samples, basePixels);
        int length = encoder.Finish();
        byte[]? data = length < limit ? buffer.AsSpan(0, length).ToArray() : null;
        ArrayPool<byte>.Shared.Return(buffer);
        return data;
    }

    /// <summary>Tries the choices on a narrow copy of the strip, in which each band of rows comes from another column.</summary>
    private static Cells BestOnProbe(Cells[] choices, StripPlan plan, StripSamples samples, PixelView basePixels)
    {
        const int Band = 2 * CellMap.Size;
        (int width, int step) = (samples.Width / ProbeShare, basePixels.Format.BytesPerPixel());
        using var probe = new StripSamples(samples.Layout, width, samples.Rows);
        byte[] probeBase = new byte[width * samples.Rows * step];
        for (int y = 0; y < samples.Rows; y++)
        {
            int left = ((3 * (y / Band)) + 2) % ProbeShare * width & ~1;
            basePixels.Row(y).Slice(left * step, width * step).CopyTo(probeBase.AsSpan(y * width * step));
            for (int channel = 0; channel < samples.Layout.Channels; channel++)
            {
                samples[channel].Slice((y * samples.Width) + left, width).CopyTo(probe[channel][(y * width)..]);
            }
        }

        // A probe is too short for the photographic filters to converge, so it overstates their cost. Graphics must win by a tenth.
        (PixelFormat format, int limit) = (basePixels.Format, 2 * probe.All.Length);
        long graphicCost = choices.Contains(Cells.Photograph) ? 11 : 10;
        return choices.MinBy(choice =>
            (Code(choice, plan, probe, new PixelView(probeBase, width, probe.Rows, format), limit)?.Length
                ?? limit) * (choice == Cells.Graphic ? graphicCost : 10));
    }

    /// <summary>Whether the base's error is at most twice that of planar prediction (left + above − corner).</summary>
    [MethodImpl(Jit.Kernel)]
    private static bool BaseIsClose(StripSamples samples, PixelView basePixels, ushort[] ranksOfBase)
    {
        ReadOnlySpan<ushort> first = samples[0];
        (int width, int step, int position) = (samples.Width, basePixels.Format.BytesPerPixel(), samples.Layout.PositionOf(0));
        long baseError = 0, neighbourError = 0;
        for (int y = 1; y < samples.Rows; y += 3)
        {
            ReadOnlySpan<byte> row = basePixels.Row(y);
            for (int x = 1, at = (y * width) + 1; x < width; x++, at++)
            {
                baseError += Branchless.Abs(first[at] - ranksOfBase[row[(x * step) + position]]);
                neighbourError += Branchless.Abs(first[at] - first[at - 1] - first[at - width] + first[at - width - 1]);
            }
        }

        return baseError <= 2 * neighbourError;
    }

    private static Cells[] ChoicesFor(StripSamples samples)
    {
        CellMap mixed = MapOf(Cells.Mixed, samples);
        return (100 * mixed.Graphics / mixed.Cells) switch
        {
            100 => [Cells.Graphic],
            >= 75 => [Cells.Mixed, Cells.Graphic],
            >= 3 => [Cells.Photograph, Cells.Mixed, Cells.Graphic],

            // Dithering and fine patterns have few equal neighbours, yet the graphic coder suits them.
            _ => [Cells.Photograph, Cells.Graphic],
        };
    }

    private static CellMap MapOf(Cells choice, StripSamples samples) =>
        CellMap.Where(samples.Width, samples.Rows, (x, y) => choice == Cells.Mixed ? LooksGraphic(samples, x, y) : choice == Cells.Graphic);

    /// <summary>Whether three in five pixels of a cell equal the one to their left or the one above.</summary>
    [MethodImpl(Jit.Kernel)]
    private static bool LooksGraphic(StripSamples samples, int left, int top)
    {
        ReadOnlySpan<ushort> all = samples.All;
        int width = samples.Width, planeLength = width * samples.Rows, balance = 0;
        for (int y = top + 1; y < Math.Min(top + CellMap.Size, samples.Rows); y += 2)
        {
            for (int x = left + 1; x < Math.Min(left + CellMap.Size, width); x++)
            {
                int across = 0, down = 0;
                for (int at = (y * width) + x; at < all.Length; at += planeLength)
                {
                    across |= all[at] ^ all[at - 1];
                    down |= all[at] ^ all[at - width];
                }

                balance += (across == 0) | (down == 0) ? 2 : -3;
            }
        }

        return balance > 0;
    }
}
