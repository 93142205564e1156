using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

// The products, a lane at a time.
internal static unsafe partial class FilterMath
{
    /// <summary>The sum of all the products. Vectors give eight partial sums here, which callers only add up.</summary>
    [MethodImpl(Jit.Kernel)]
    public static int Products(V256 a, V256 b)
    {
        int sum = 0;
        for (short* x = (short*)&a, y = (short*)&b, end = x + 16; x < end; x += 4, y += 4)
        {
            sum += (x[0] * y[0]) + (x[1] * y[1]) + (x[2] * y[2]) + (x[3] * y[3]);
        }

        return sum;
    }

    [MethodImpl(Jit.Kernel)]
    public static V256 Scale(V256 a, V256 b)
    {
        for (short* x = (short*)&a, y = (short*)&b, end = x + 16; x < end; x++, y++)
        {
            *x = (short)(((*x * *y) + 16384) >> 15);
        }

        return a;
    }
}
