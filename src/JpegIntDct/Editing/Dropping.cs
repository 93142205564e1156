using System.Drawing;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Editing;

/// <summary>Lays the blocks of one image over those of another.</summary>
internal static class Dropping
{
    /// <summary>The image with the patch in it. It takes over the blocks of both.</summary>
    public static JpegCoefficients Apply(JpegCoefficients image, JpegCoefficients patch, EditArea area, Size mcu, bool requantizes)
    {
        area = area with { X = area.X with { Length = patch.Width }, Y = area.Y with { Length = patch.Height } };
        Rectangle pixels = area.In(new Size(image.Width, image.Height));
        (int left, int right) = WholeMcus(pixels.Left, pixels.Right, image.Width, mcu.Width);
        (int top, int bottom) = WholeMcus(pixels.Top, pixels.Bottom, image.Height, mcu.Height);
        if (right <= left || bottom <= top)
        {
            throw new ArgumentException($"The image to drop covers no whole block of {mcu.Width}×{mcu.Height} pixels at that place.");
        }

        CheckFit(image, patch, mcu);
        var planes = new CoefficientPlane[image.Planes.Count];
        for (int c = 0; c < planes.Length; c++)
        {
            CoefficientPlane plane = image.Planes[c];
            CoefficientPlane? from = patch.Planes.ElementAtOrDefault(c);
            QuantizationTable table = requantizes ? plane.Table : CommonTable(image, patch, plane);
            Requantize(plane, table);
            Requantize(from, table);
            Lay(from, plane, Rectangle.FromLTRB(left, top, right, bottom));
            planes[c] = new CoefficientPlane(plane.Component, table, plane.WidthInBlocks, plane.HeightInBlocks, plane.Store);
        }

        var frame = new Frame { ColorSpace = image.ColorSpace };
        image.Describe(frame);
        return new JpegCoefficients(frame, planes);
    }

    /// <summary>The MCUs that lie wholly between two places. One that the image's own edge cuts short counts.</summary>
    private static (int Start, int End) WholeMcus(int start, int end, int side, int mcu) =>
        (Frame.DivideUp(start, mcu), end == side ? Frame.DivideUp(end, mcu) : end / mcu);

    private static void CheckFit(JpegCoefficients image, JpegCoefficients patch, Size mcu)
    {
        static JpegColorSpace Family(JpegColorSpace space) => space == JpegColorSpace.Gray ? JpegColorSpace.YCbCr : space;
        if (patch.Precision != image.Precision || Family(patch.ColorSpace) != Family(image.ColorSpace))
        {
            throw new UnsupportedJpegException(
                $"An image in {patch.Precision}-bit {patch.ColorSpace} cannot be dropped " +
                $"into one in {image.Precision}-bit {image.ColorSpace}.", 0);
        }

        int width = 8 * patch.Planes.Max(plane => plane.Component.HorizontalSampling),
            height = 8 * patch.Planes.Max(plane => plane.Component.VerticalSampling);
        foreach ((JpegComponent ours, JpegComponent theirs) in image.Planes.Zip(patch.Planes, (a, b) => (a.Component, b.Component)))
        {
            if (ours.HorizontalSampling * width != theirs.HorizontalSampling * mcu.Width
                || ours.VerticalSampling * height != theirs.VerticalSampling * mcu.Height)
            {
                throw new UnsupportedJpegException("The image to drop has another chroma sampling than the one that it goes into.", 0);
            }
        }
    }

    /// <summary>The coarsest table that can express both images exactly, in all components that share this one's table.</summary>
    private static QuantizationTable CommonTable(JpegCoefficients image, JpegCoefficients patch, CoefficientPlane plane)
    {
        ushort[] steps = plane.Table.Values.ToArray();
        foreach ((CoefficientPlane ours, CoefficientPlane theirs) in image.Planes.Zip(patch.Planes))
        {
            for (int i = 0; i < steps.Length && ours.Component.TableSlot == plane.Component.TableSlot; i++)
            {
                steps[i] = GreatestDivisor(steps[i], theirs.Table.Values[i]);
            }
        }

        return new QuantizationTable(steps);
    }

    private static ushort GreatestDivisor(ushort a, ushort b) => b == 0 ? a : GreatestDivisor(b, (ushort)(a % b));

    /// <summary>Rounds to the nearest multiple of the new steps, with halves away from zero.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Requantize(CoefficientPlane? plane, QuantizationTable table)
    {
        if (plane is null || plane.Table.Equals(table))
        {
            return;
        }

        ReadOnlySpan<ushort> from = plane.Table.Values, to = table.Values;
        Span<short> values = plane.Store.All;
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] != 0 && to[i % 64] is ushort step and > 0)
            {
                long size = ((Math.Abs((long)values[i]) * from[i % 64]) + (step / 2)) / step;
                values[i] = (short)(Math.Sign(values[i]) * Math.Min(size, short.MaxValue));
            }
        }
    }

    /// <summary>Where the patch lacks the component, as a grey one lacks chroma, it lays zeros.</summary>
    private static void Lay(CoefficientPlane? patch, CoefficientPlane plane, Rectangle mcus)
    {
        (int h, int v) = (plane.Component.HorizontalSampling, plane.Component.VerticalSampling);
        for (int y = mcus.Top * v, from = 0; y < Math.Min(mcus.Bottom * v, plane.HeightInBlocks); y++, from++)
        {
            Span<short> row = plane.Row(y)[(64 * mcus.Left * h)..(64 * Math.Min(mcus.Right * h, plane.WidthInBlocks))];
            if (patch is null)
            {
                row.Clear();
            }
            else
            {
                patch.Row(from)[..row.Length].CopyTo(row);
            }
        }
    }
}
