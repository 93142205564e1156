using JpegIntDct.Vectors;

namespace JpegIntDct.Colors;

/// <summary><see cref="YCbCr"/> on vectors of 8-bit samples, in place.</summary>
internal static class YCbCrLanes<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    /// <summary>The weights that a nudge changes, to be worked out before a loop: green's for decoding, or Cb's for encoding.</summary>
    [MethodImpl(Jit.Inline)]
    public static TV Weights(bool toRgb, int nudge) => toRgb ? TS.SplatPair(nudge - 22554, -23401) : TS.SplatPair(11059 - nudge, -32768);

    [MethodImpl(Jit.Inline)]
    public static void ToRgb(ref TV a, ref TV b, ref TV c, TV weights)
    {
        TV zero = default, centre = TS.Splat16(0x8080), u = TS.Xor(b, centre), v = TS.Xor(c, centre);
        ToRgb(TS.ZipLow8(a, zero), TS.ZipLow8(zero, u), TS.ZipLow8(zero, v), weights, out TV lowR, out TV lowG, out TV lowB);
        ToRgb(TS.ZipHigh8(a, zero), TS.ZipHigh8(zero, u), TS.ZipHigh8(zero, v), weights, out TV highR, out TV highG, out TV highB);
        a = TS.Pack16(lowR, highR);
        b = TS.Pack16(lowG, highG);
        c = TS.Pack16(lowB, highB);
    }

    [MethodImpl(Jit.Inline)]
    public static void FromRgb(ref TV a, ref TV b, ref TV c, TV weights)
    {
        TV zero = default;
        FromRgb(TS.ZipLow8(a, zero), TS.ZipLow8(b, zero), TS.ZipLow8(c, zero), weights, out TV lowY, out TV lowCb, out TV lowCr);
        FromRgb(TS.ZipHigh8(a, zero), TS.ZipHigh8(b, zero), TS.ZipHigh8(c, zero), weights, out TV highY, out TV highCb, out TV highCr);
        a = TS.Pack16(lowY, highY);
        b = TS.Pack16(lowCb, highCb);
        c = TS.Pack16(lowCr, highCr);
    }

    /// <summary>With the differences doubled, the weights fit 16 bits and give the same roundings.</summary>
    [MethodImpl(Jit.Inline)]
    public static void ToRgb(TV y, TV uTimes256, TV vTimes256, TV weights, out TV r, out TV g, out TV b)
    {
        TV u = TS.ShiftRight16(uTimes256, 7), v = TS.ShiftRight16(vTimes256, 7), singleU = TS.ShiftRight16(uTimes256, 8);
        r = TS.Add16(y, TS.MultiplyRound(v, TS.Splat16(22971)));
        g = TS.Add16(y, Weigh(TS.ZipLow16(singleU, v), TS.ZipHigh16(singleU, v), weights, TS.Splat32(32768)));
        b = TS.Add16(y, TS.MultiplyRound(u, TS.Splat16(29033)));
    }

    /// <summary>Each row of weights sums to 65536 or 0, so two differences from green stand for the three colours.</summary>
    [MethodImpl(Jit.Inline)]
    public static void FromRgb(TV r, TV g, TV b, TV weights, out TV y, out TV cb, out TV cr)
    {
        TV p = TS.Subtract16(g, r), q = TS.Subtract16(g, b), low = TS.ZipLow16(p, q), high = TS.ZipHigh16(p, q);
        TV centred = TS.Splat32((128 << 16) + 32767);
        y = TS.Add16(g, Weigh(low, high, TS.SplatPair(-19595, -7471), TS.Splat32(32768)));
        cb = Weigh(low, high, weights, centred);
        cr = Weigh(low, high, TS.SplatPair(-32768, 5329), centred);
    }

    [MethodImpl(Jit.Inline)]
    private static TV Weigh(TV low, TV high, TV weights, TV bias) => TS.Pack32(
        TS.ShiftRight32(TS.Add32(TS.MultiplyAdd(low, weights), bias), 16),
        TS.ShiftRight32(TS.Add32(TS.MultiplyAdd(high, weights), bias), 16));
}
