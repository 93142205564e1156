using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Scaled;

/// <summary>How many samples one block of coefficients stands for, across and down, with libjpeg 9's transforms between the two.</summary>
internal readonly record struct BlockShape(int Width, int Height)
{
    /// <summary>
    /// The blocks of a subsampled component grow in each direction, so that the DCT does as much of the resampling as it can.
    /// One side never gets more than twice as long as the other.
    /// </summary>
    /// <param name="frame">The frame.</param>
    /// <param name="component">One of its components.</param>
    /// <param name="size">The side of a block that is not subsampled.</param>
    /// <param name="growsPastEight">Whether a side may grow to 16 samples, or only to 8.</param>
    public static BlockShape Of(Frame frame, FrameComponent component, int size, bool growsPastEight)
    {
        int Side(int factor, int largest)
        {
            int side = size;
            for (; 2 * side <= (growsPastEight ? 16 : 8) && largest % (2 * factor) == 0; factor *= 2)
            {
                side *= 2;
            }

            return side;
        }

        int width = Side(component.H, frame.MaxH), height = Side(component.V, frame.MaxV);
        return new BlockShape(Math.Min(width, 2 * height), Math.Min(height, 2 * width));
    }

    /// <summary>As <see cref="Dct.InverseRow"/>. Only blocks of 8×8 go through <paramref name="dct"/>.</summary>
    public void InverseRow(Dct dct, ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision)
    {
        if (Width == 8 && Height == 8)
        {
            dct.InverseRow(coefficients, rows, stride, table, precision);
        }
        else
        {
            ScaledDct.InverseRow(coefficients, rows, stride, table, precision, ScaledMatrix.Cosine(Width), ScaledMatrix.Cosine(Height));
        }
    }

    /// <summary>As <see cref="Dct.ForwardRow"/>. Only blocks of 8×8 go through <paramref name="dct"/>.</summary>
    /// <remarks>Sides other than 8 and 16 need 8-bit samples.</remarks>
    [MethodImpl(Jit.Inline)]
    public void ForwardRow(Dct dct, ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision)
    {
        if (Width == 8 && Height == 8)
        {
            dct.ForwardRow(rows, stride, coefficients, table, precision);
        }
        else if (Width % 8 == 0 && Height % 8 == 0)
        {
            ScaledDct.ForwardRow(rows, stride, coefficients, table, precision, Width, Height);
        }
        else
        {
            AnySizeForward.Row(rows, stride, coefficients, table, this);
        }
    }
}
