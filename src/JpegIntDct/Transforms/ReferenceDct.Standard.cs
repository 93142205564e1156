namespace JpegIntDct.Transforms;

// The matrix product, a number at a time.
internal sealed partial class ReferenceDct
{
    /// <summary>Sums are taken from left to right, as on vectors.</summary>
    private static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product)
    {
        for (int i = 0; i < 64; i++)
        {
            double sum = 0;
            for (int k = 0; k < 8; k++)
            {
                sum += right[(8 * k) + (i & 7)] * left[(i & 56) + k];
            }

            product[i] = sum;
        }
    }
}
