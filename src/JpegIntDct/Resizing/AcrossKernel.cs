using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Resizing;

/// <summary>The vector form of <see cref="FilterPasses.DefineAcross"/>.</summary>
/// <remarks>
/// The rows are first transposed into <paramref name="columns"/>, where a vector holds one pair of neighbouring samples from each of
/// four rows to a lane. All those rows take the same weights, so no sum has to cross a vector.
/// </remarks>
internal readonly unsafe struct AcrossKernel(
    byte* sums, nint sumsStride, int* first, int* weightPairs, int pairs, byte* output, nint outputStride, int width, byte* columns)
    : IKernel
{
    [MethodImpl(Jit.Kernel)]
    public void Run<TV, TS>()
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        for (int y = 0; y < FilterPasses.BandRows; y += TS.Bytes / 4)
        {
            for (int x = 0, transposed = 0; x < width; x += FixedFilter.Group)
            {
                // Transposing just ahead of the need keeps the columns in the nearest cache.
                transposed = Transpose<TV, TS>(sums + (y * sumsStride), transposed, (first[x + FixedFilter.Group - 1] / 2) + pairs);
                TV a = Four<TV, TS>(x), b = Four<TV, TS>(x + 4), c = Four<TV, TS>(x + 8), d = Four<TV, TS>(x + 12);
                Lanes<TV, TS>.Transpose32(ref a, ref b, ref c, ref d);
                byte* target = output + (y * outputStride) + x;
                TS.StoreLanes(a, target, 4 * outputStride);
                TS.StoreLanes(b, target + outputStride, 4 * outputStride);
                TS.StoreLanes(c, target + (2 * outputStride), 4 * outputStride);
                TS.StoreLanes(d, target + (3 * outputStride), 4 * outputStride);
            }
        }
    }

    /// <summary>Transposes four pairs at a time, until it has reached <paramref name="end"/>. Returns where it stopped.</summary>
    [MethodImpl(Jit.Inline)]
    private int Transpose<TV, TS>(byte* rows, int pair, int end)
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        for (nint stride = sumsStride; pair < end; pair += 4)
        {
            byte* source = rows + (4 * pair), target = columns + (pair * TS.Bytes);
            TV a = TS.LoadLanes(source, 4 * stride), b = TS.LoadLanes(source + stride, 4 * stride);
            TV c = TS.LoadLanes(source + (2 * stride), 4 * stride), d = TS.LoadLanes(source + (3 * stride), 4 * stride);
            Lanes<TV, TS>.Transpose32(ref a, ref b, ref c, ref d);
            TS.Store(a, target);
            TS.Store(b, target + TS.Bytes);
            TS.Store(c, target + (2 * TS.Bytes));
            TS.Store(d, target + (3 * TS.Bytes));
        }

        return pair;
    }

    /// <summary>Four neighbouring outputs of each row, as the bytes of one 32-bit element.</summary>
    [MethodImpl(Jit.Inline)]
    private TV Four<TV, TS>(int x)
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        const int Shift = FilterPasses.AcrossShift;
        nint count = pairs, toColumn = TS.Bytes / 2;
        byte* column = columns + (first[x] * toColumn);
        nint second = (first[x + 1] - first[x]) * toColumn, third = (first[x + 2] - first[x]) * toColumn;
        nint fourth = (first[x + 3] - first[x]) * toColumn, thrice = 3 * count;
        TV a = TS.Splat32(1 << (Shift - 1)), b = a, c = a, d = a;
        for (int* weight = weightPairs + (x * count), end = weight + count; weight < end; weight++, column += TS.Bytes)
        {
            a = TS.Add32(a, TS.MultiplyAdd(TS.Splat32(weight[0]), TS.Load(column)));
            b = TS.Add32(b, TS.MultiplyAdd(TS.Splat32(weight[count]), TS.Load(column + second)));
            c = TS.Add32(c, TS.MultiplyAdd(TS.Splat32(weight[2 * count]), TS.Load(column + third)));
            d = TS.Add32(d, TS.MultiplyAdd(TS.Splat32(weight[thrice]), TS.Load(column + fourth)));
        }

        TV byOutput = TS.Pack16(
            TS.Pack32(TS.ShiftRight32(a, Shift), TS.ShiftRight32(b, Shift)),
            TS.Pack32(TS.ShiftRight32(c, Shift), TS.ShiftRight32(d, Shift)));
        return TS.Shuffle(byOutput, TS.SplatLane(Vector128.Create((byte)0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15)));
    }
}
