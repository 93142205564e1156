using System.Numerics;

namespace JpegIntDct.Transforms;

/// <summary>Turns the rounded division of a coefficient with three fractional bits into two 16-bit multiplications.</summary>
/// <remarks>
/// With d = 8q, s = ⌊log₂(d − 1)⌋ and m = ⌈2^(16+s) / d⌉, x / d = (x·m) >> (16 + s) for every x below 2^15,
/// since x·(m·d − 2^(16+s)) is less than 2^15·d ≤ 2^(16+s).
/// </remarks>
internal sealed partial class Reciprocals
{
    /// <summary>Eight-bit samples give coefficients of at most 1024, so any larger quantizer gives zero just as this does.</summary>
    private const int LargestQuantizer = 4096;

    public Reciprocals(QuantizationTable table)
        : this(i => 8 * Math.Clamp((int)table.Values[i], 1, LargestQuantizer))
    {
    }

    /// <summary>For any 64 divisors from 3 to 2^15.</summary>
    public Reciprocals(Func<int, int> divisorAt)
    {
        for (int i = 0; i < 64; i++)
        {
            int divisor = divisorAt(i);
            int shift = BitOperations.Log2((uint)divisor - 1);
            Values[i] = (ushort)(divisor / 2);
            Values[64 + i] = (ushort)(((1L << (16 + shift)) + divisor - 1) / divisor);
            Values[128 + i] = (ushort)(1 << (16 - shift));
        }
    }

    /// <summary>64 half divisors, 64 multipliers, and 64 shifts written as multipliers.</summary>
    public ushort[] Values { get; } = new ushort[3 * 64];

    /// <summary>Those of a table, which keeps them for the next call.</summary>
    public static Reciprocals Of(QuantizationTable table) => table.Derive(typeof(Reciprocals), static (_, table) => new Reciprocals(table));
}
