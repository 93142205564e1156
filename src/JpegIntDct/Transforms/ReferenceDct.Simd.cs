using System.Runtime.Intrinsics;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

// The matrix product, four columns at a time.
internal sealed partial class ReferenceDct
{
    /// <summary>The product of two 8×8 matrices. Sums are taken from left to right, so every processor gives the same bits.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product)
    {
        for (int column = 0; column < 8; column += Vector256<double>.Count)
        {
            ReadOnlySpan<Vector256<double>> rows = MemoryMarshal.Cast<double, Vector256<double>>(right[column..]);
            var x = new Line<Vector256<double>>(rows, 2);
            for (int row = 0; row < 64; row += 8)
            {
                ReadOnlySpan<double> w = left.Slice(row, 8);
                ((x.X0 * w[0]) + (x.X1 * w[1]) + (x.X2 * w[2]) + (x.X3 * w[3]) + (x.X4 * w[4]) + (x.X5 * w[5]) +
                    (x.X6 * w[6]) + (x.X7 * w[7]))
                    .CopyTo(product[(row + column)..]);
            }
        }
    }
}
