using System.Numerics;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Reals;

/// <summary>
/// Conversions and transposes of floats or doubles, with one block in each lane. A lane holds only a half or a quarter of
/// a block's row, called a part. In scratch memory a block is eight vectors for each part.
/// </summary>
/// <remarks>
/// Conversions use the "magic number" method. Let M be 2^23 for floats and 2^52 for doubles. Between M and 2M, the last bit of the
/// mantissa is worth 1. So ORing an integer into the bits of M and subtracting M converts it to floating point, and adding 1.5·M
/// to a number rounds it, and leaves the integer in the mantissa's low bits.
/// </remarks>
internal static unsafe class RealLanes<TV, TS, TE>
    where TV : struct
    where TS : struct, ISimd<TV>
    where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
{
    public static int Parts => sizeof(TE) / 2;

    /// <summary>The bytes of one part in scratch memory.</summary>
    public static int PartBytes => 8 * TS.Bytes;

    private static bool IsSingle => sizeof(TE) == sizeof(float);

    /// <summary>The shuffle that spreads the 16-bit integers of one part over a lane.</summary>
    [MethodImpl(Jit.Inline)]
    public static TV Spread(int part) => IsSingle
        ? TS.Add16(Lane([0x8080_0302_8080_0100, 0x8080_0706_8080_0504]), TS.Splat16(part * 0x0808))
        : TS.Add16(Lane([0x8080_8080_8080_0100, 0x8080_8080_8080_0302]), TS.Splat16(part * 0x0404));

    /// <summary>Converts one part of a vector of unsigned 16-bit integers, and subtracts <paramref name="zero"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static Reals<TV, TS, TE> Widen(TV words, TV spread, int zero) =>
        new(TS.Subtract<TE>(TS.Or(TS.Shuffle(words, spread), Magic(2, 0)), Magic(2, zero)));

    /// <summary>Rounds to the nearest integer, halves to even. Its low 16 bits become those of the element.</summary>
    [MethodImpl(Jit.Inline)]
    public static TV Round(TV values, TV factors) => TS.Add<TE>(TS.Multiply<TE>(values, factors), Magic(3, 0));

    /// <summary>Joins the rounded parts of one row in scratch memory into 16-bit integers.</summary>
    [MethodImpl(Jit.Inline)]
    public static TV Narrow(byte* row)
    {
        TV first = TS.Load(row), second = TS.Load(row + PartBytes);
        if (!IsSingle)
        {
            return TS.ZipLow64(Lows(first, second), Lows(TS.Load(row + (2 * PartBytes)), TS.Load(row + (3 * PartBytes))));
        }

        TV lows = Lane([0x0D0C_0908_0504_0100, 0]);
        return TS.ZipLow64(TS.Shuffle(first, lows), TS.Shuffle(second, lows));
    }

    [MethodImpl(Jit.Inline)]
    public static void Load(byte* part, out Line<Reals<TV, TS, TE>> x)
    {
        BlockLanes<TV, TS>.Load(part, out Line<TV> bits);
        (x.X0, x.X1, x.X2, x.X3) = (new(bits.X0), new(bits.X1), new(bits.X2), new(bits.X3));
        (x.X4, x.X5, x.X6, x.X7) = (new(bits.X4), new(bits.X5), new(bits.X6), new(bits.X7));
    }

    /// <summary>Stores one part's eight vectors in their places in the transposed block.</summary>
    [MethodImpl(Jit.Inline)]
    public static void StoreTransposed(ref Line<Reals<TV, TS, TE>> x, byte* block, int part)
    {
        byte* target = block + (part * (8 / Parts) * TS.Bytes);
        if (IsSingle)
        {
            BlockLanes<TV, TS>.StoreTransposed32(x.X0.Bits, x.X1.Bits, x.X2.Bits, x.X3.Bits, target);
            BlockLanes<TV, TS>.StoreTransposed32(x.X4.Bits, x.X5.Bits, x.X6.Bits, x.X7.Bits, target + PartBytes);
        }
        else
        {
            StoreSquare(x.X0.Bits, x.X1.Bits, target);
            StoreSquare(x.X2.Bits, x.X3.Bits, target + PartBytes);
            StoreSquare(x.X4.Bits, x.X5.Bits, target + (2 * PartBytes));
            StoreSquare(x.X6.Bits, x.X7.Bits, target + (3 * PartBytes));
        }
    }

    /// <summary>Repeats 16 constant bytes in every lane. They lie in the assembly's image, so they need no pinning.</summary>
    [MethodImpl(Jit.Inline)]
    private static TV Lane(ReadOnlySpan<ulong> halves) => TS.LoadLane(Unsafe.AsPointer(ref MemoryMarshal.GetReference(halves)));

    /// <summary>The low 16 bits of four 64-bit elements, in the low half of each lane.</summary>
    [MethodImpl(Jit.Inline)]
    private static TV Lows(TV first, TV second) => TS.ZipLow16(TS.ZipLow16(first, second), TS.ZipHigh16(first, second));

    /// <summary>halves·M / 2 + plus, in every element.</summary>
    [MethodImpl(Jit.Inline)]
    private static TV Magic(int halves, int plus) =>
        IsSingle ? TS.Splat((float)((halves << 22) + plus)) : TS.Splat((double)(((long)halves << 51) + plus));

    [MethodImpl(Jit.Inline)]
    private static void StoreSquare(TV a, TV b, byte* target) => BlockLanes<TV, TS>.StoreTwo(TS.ZipLow64(a, b), TS.ZipHigh64(a, b), target);
}
