using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

/// <summary>Moves 8-bit blocks between image rows and eight vectors of 16-bit elements, with one block in each lane.</summary>
internal static unsafe class BlockLanes<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    /// <summary>The step from one block's coefficients to the next one's.</summary>
    public const int BlockBytes = 64 * sizeof(short);

    /// <summary>Gives a vector for each column, of samples that are not yet centred.</summary>
    [MethodImpl(Jit.Inline)]
    public static void LoadColumns(byte* input, nint stride, out Line<TV> x)
    {
        byte* lower = input + (4 * stride);
        (x.X0, x.X1) = (TS.LoadWidened(input), TS.LoadWidened(input + stride));
        (x.X2, x.X3) = (TS.LoadWidened(input + (2 * stride)), TS.LoadWidened(input + (3 * stride)));
        (x.X4, x.X5) = (TS.LoadWidened(lower), TS.LoadWidened(lower + stride));
        (x.X6, x.X7) = (TS.LoadWidened(lower + (2 * stride)), TS.LoadWidened(lower + (3 * stride)));
        Transpose(ref x);
    }

    /// <summary>Takes a vector for each column, of centred samples, which it clamps.</summary>
    [MethodImpl(Jit.Inline)]
    public static void StoreColumns(ref Line<TV> x, byte* output, nint stride)
    {
        Transpose(ref x);
        StoreRows(x.X0, x.X1, output, stride);
        StoreRows(x.X2, x.X3, output + (2 * stride), stride);
        StoreRows(x.X4, x.X5, output + (4 * stride), stride);
        StoreRows(x.X6, x.X7, output + (6 * stride), stride);
    }

    [MethodImpl(Jit.Inline)]
    public static void Transpose(ref Line<TV> x) =>
        Lanes<TV, TS>.Transpose16(ref x.X0, ref x.X1, ref x.X2, ref x.X3, ref x.X4, ref x.X5, ref x.X6, ref x.X7);

    /// <summary>Reads eight consecutive vectors.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Load(byte* source, out Line<TV> x)
    {
        nint step = TS.Bytes;
        (x.X0, x.X1, x.X2, x.X3) = (TS.Load(source), TS.Load(source + step), TS.Load(source + (2 * step)), TS.Load(source + (3 * step)));
        source += 4 * step;
        (x.X4, x.X5, x.X6, x.X7) = (TS.Load(source), TS.Load(source + step), TS.Load(source + (2 * step)), TS.Load(source + (3 * step)));
    }

    [MethodImpl(Jit.Inline)]
    public static void Store(ref Line<TV> x, byte* target)
    {
        StoreTwo(x.X0, x.X1, target);
        StoreTwo(x.X2, x.X3, target + (2 * TS.Bytes));
        StoreTwo(x.X4, x.X5, target + (4 * TS.Bytes));
        StoreTwo(x.X6, x.X7, target + (6 * TS.Bytes));
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreTwo(TV first, TV second, byte* target)
    {
        TS.Store(first, target);
        TS.Store(second, target + TS.Bytes);
    }

    /// <summary>Stores four vectors, with the 4×4 matrix of 32-bit elements in each lane transposed.</summary>
    [MethodImpl(Jit.Inline)]
    public static void StoreTransposed32(TV a, TV b, TV c, TV d, byte* target)
    {
        Lanes<TV, TS>.Transpose32(ref a, ref b, ref c, ref d);
        StoreTwo(a, b, target);
        StoreTwo(c, d, target + (2 * TS.Bytes));
    }

    /// <summary>The first address in a buffer that is a multiple of the vector's size.</summary>
    [MethodImpl(Jit.Inline)]
    public static byte* Align(byte* buffer) => buffer + (-(nint)buffer & (TS.Bytes - 1));

    [MethodImpl(Jit.Inline)]
    private static void StoreRows(TV first, TV second, byte* output, nint stride) =>
        TS.StoreHalves(TS.Pack16(Uncentre(first), Uncentre(second)), output, output + stride);

    [MethodImpl(Jit.Inline)]
    private static TV Uncentre(TV samples) => TS.Add16(TS.Min<short>(samples, TS.Splat16(127)), TS.Splat16(128));
}
