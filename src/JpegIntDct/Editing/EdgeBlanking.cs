using JpegIntDct.Frames;
using JpegIntDct.Transforms;

namespace JpegIntDct.Editing;

/// <summary>
/// Erases the samples that blocks at the right and the bottom hold beyond the image. They become copies of the last visible column
/// or row, as an encoder would have padded them.
/// </summary>
internal static class EdgeBlanking
{
    public static void Apply(JpegCoefficients image)
    {
        int maxH = image.Planes.Max(plane => plane.Component.HorizontalSampling);
        int maxV = image.Planes.Max(plane => plane.Component.VerticalSampling);
        foreach (CoefficientPlane plane in image.Planes)
        {
            int width = Frame.DivideUp(image.Width * plane.Component.HorizontalSampling, maxH);
            int height = Frame.DivideUp(image.Height * plane.Component.VerticalSampling, maxV);
            for (int y = 0; y < plane.HeightInBlocks; y++)
            {
                int rows = Math.Min(height - (8 * y), 8);
                for (int x = rows < 8 ? 0 : width / 8; x < plane.WidthInBlocks; x++)
                {
                    Blank(plane.Block(x, y), plane.Table.Values, Math.Min(width - (8 * x), 8), rows, image.Precision);
                }
            }
        }
    }

    private static void Blank(Span<short> block, ReadOnlySpan<ushort> table, int columns, int rows, int precision)
    {
        Span<double> samples = stackalloc double[64];
        for (int i = 0; i < 64; i++)
        {
            samples[i] = block[i] * table[i];
        }

        ReferenceDct.Apply(samples, forward: false);

        // Clamped as a decoder clamps them, the samples give coefficients that the precision can hold.
        int half = 1 << (precision - 1);
        for (int i = 0; i < 64; i++)
        {
            samples[i] = Math.Clamp(samples[(8 * Math.Min(i / 8, rows - 1)) + Math.Min(i % 8, columns - 1)], -half, half - 1);
        }

        ReferenceDct.Apply(samples, forward: true);
        for (int i = 0; i < 64; i++)
        {
            block[i] = table[i] == 0 ? (short)0 : Rounding.Nearest(samples[i] / table[i]);
        }
    }
}
