using JpegIntDct.Vectors;

namespace JpegIntDct.Resizing;

/// <summary>The vector form of <see cref="FilterPasses.DefineDown"/>. Two rows are interleaved, so one multiply-add weighs both.</summary>
internal readonly unsafe struct DownKernel(byte* rows, int* offsets, int* weightPairs, int pairs, short* sums, int width) : IKernel
{
    [MethodImpl(Jit.Kernel)]
    public void Run<TV, TS>()
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        const int Shift = FilterPasses.DownShift;
        TV zero = default, half = TS.Splat32(1 << (Shift - 1));
        int* starts = offsets, weights = weightPairs;
        for (nint x = 0, count = pairs; x < width; x += TS.Bytes)
        {
            TV a = half, b = half, c = half, d = half;
            byte* column = rows + x;
            for (nint pair = 0; pair < count; pair++)
            {
                TV upper = TS.Load(column + starts[2 * pair]), lower = TS.Load(column + starts[(2 * pair) + 1]);
                TV low = TS.ZipLow8(upper, lower), high = TS.ZipHigh8(upper, lower), weight = TS.Splat32(weights[pair]);
                a = TS.Add32(a, TS.MultiplyAdd(TS.ZipLow8(low, zero), weight));
                b = TS.Add32(b, TS.MultiplyAdd(TS.ZipHigh8(low, zero), weight));
                c = TS.Add32(c, TS.MultiplyAdd(TS.ZipLow8(high, zero), weight));
                d = TS.Add32(d, TS.MultiplyAdd(TS.ZipHigh8(high, zero), weight));
            }

            TS.StoreLanes(TS.Pack32(TS.ShiftRight32(a, Shift), TS.ShiftRight32(b, Shift)), sums + x, 32);
            TS.StoreLanes(TS.Pack32(TS.ShiftRight32(c, Shift), TS.ShiftRight32(d, Shift)), sums + x + 8, 32);
        }
    }
}
