using System.Drawing;
using JpegIntDct.Frames;

namespace JpegIntDct.Editing;

/// <summary>Replaces blocks with grey, or with what their row suggests.</summary>
internal static class Wiping
{
    public static void Apply(JpegCoefficients image, EditArea area, Size mcu)
    {
        Rectangle pixels = area.In(new Size(image.Width, image.Height));
        var mcus = Rectangle.FromLTRB(
            pixels.X / mcu.Width, pixels.Y / mcu.Height, Frame.DivideUp(pixels.Right, mcu.Width),
            Frame.DivideUp(pixels.Bottom, mcu.Height));

        // As in libjpeg, only a strip of the full height at one side can be a reflection.
        bool isSideStrip = mcus.Height == Frame.DivideUp(image.Height, mcu.Height)
            && (mcus.X == 0 || mcus.Right * mcu.Width >= image.Width);
        Fill fill = area.X.Fill == Fill.Reflect && !isSideStrip ? Fill.Gray : area.X.Fill;
        foreach (CoefficientPlane plane in image.Planes)
        {
            (int h, int v) = (plane.Component.HorizontalSampling, plane.Component.VerticalSampling);
            for (int y = mcus.Y * v; y < Math.Min(mcus.Bottom * v, plane.HeightInBlocks); y++)
            {
                WipeRow(plane.Row(y), mcus.X * h, Math.Min(mcus.Right * h, plane.WidthInBlocks), fill);
            }
        }
    }

    /// <summary>
    /// Fills the empty blocks on both sides of those from <paramref name="start"/> to just before <paramref name="end"/>.
    /// </summary>
    public static void FillAround(Span<short> row, int start, int end, Fill fill)
    {
        int count = end - start;
        for (int x = 0; x < row.Length / 64 && fill != Fill.Gray; x++)
        {
            if (x >= start && x < end)
            {
                continue;
            }

            // Reflections alternate, so the pattern repeats after twice the width.
            int phase = (((x - start) % (2 * count)) + (2 * count)) % (2 * count);
            if (fill == Fill.Flat)
            {
                row[64 * x] = row[64 * Math.Clamp(x, start, end - 1)];
            }
            else
            {
                BlockTurn.Of(false, phase >= count, false)
                    .Apply(row[(64 * (start + Math.Min(phase, (2 * count) - 1 - phase)))..], row[(64 * x)..]);
            }
        }
    }

    private static void WipeRow(Span<short> row, int start, int end, Fill fill)
    {
        row[(64 * start)..(64 * end)].Clear();
        bool hasLeft = start > 0, hasRight = 64 * end < row.Length;
        if (hasLeft != hasRight)
        {
            FillAround(row, hasLeft ? 0 : end, hasLeft ? start : row.Length / 64, fill);
        }

        for (int x = start; x < end && hasLeft && hasRight && fill == Fill.Flat; x++)
        {
            row[64 * x] = (short)((row[64 * (start - 1)] + row[64 * end]) >> 1);
        }
    }
}
