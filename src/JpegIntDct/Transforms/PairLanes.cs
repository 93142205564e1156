using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

/// <summary>
/// Transposes for the inverse kernels that use 16-bit multiply-adds. Their passes read the frequencies interleaved in pairs
/// (0 with 4, 1 with 5, and so on). Each lane of a result holds one position of four lines, and then the next position of the same four.
/// </summary>
internal static unsafe class PairLanes<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    /// <summary>Transposes four rows of the first pass's results into the pairs that the second pass reads.</summary>
    [MethodImpl(Jit.Inline)]
    public static void WritePairs(TV left01, TV right01, TV left23, TV right23, byte* middle)
    {
        TV a = TS.ZipLow16(left01, right01), b = TS.ZipHigh16(left01, right01), c = TS.ZipLow16(left23, right23),
            d = TS.ZipHigh16(left23, right23);
        Lanes<TV, TS>.Transpose32(ref a, ref b, ref c, ref d);
        TS.Store(a, middle);
        TS.Store(c, middle + TS.Bytes);
        TS.Store(b, middle + (2 * TS.Bytes));
        TS.Store(d, middle + (3 * TS.Bytes));
    }

    /// <summary>Clamps and stores the second pass's samples, which have their level shift.</summary>
    [MethodImpl(Jit.Inline)]
    public static void StoreFourRows(TV x01, TV x23, TV x45, TV x67, byte* output, nint stride)
    {
        TV transpose = TS.SplatLane(Vector128.Create((byte)0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15));
        TV left = TS.Shuffle(TS.Pack16(x01, x23), transpose), right = TS.Shuffle(TS.Pack16(x45, x67), transpose);
        TS.StoreHalves(TS.ZipLow32(left, right), output, output + stride);
        TS.StoreHalves(TS.ZipHigh32(left, right), output + (2 * stride), output + (3 * stride));
    }
}
