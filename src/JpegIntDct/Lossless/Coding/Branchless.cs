using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Coding;

/// <summary>Comparisons as arithmetic. The JIT keeps branches inside loops, and on image noise they mispredict.</summary>
internal static class Branchless
{
    [MethodImpl(Jit.Inline)]
    public static long Min(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    [MethodImpl(Jit.Inline)]
    public static long Max(long a, long b) => a - ((a - b) & ((a - b) >> 63));

    [MethodImpl(Jit.Inline)]
    public static long Abs(long a) => (a ^ (a >> 63)) - (a >> 63);

    /// <summary>For bounds that are seldom met, so this one does branch; unlike Math.Clamp, it does not check them.</summary>
    [MethodImpl(Jit.Inline)]
    public static long Clamp(long a, long least, long most) => (ulong)(a - least) <= (ulong)(most - least) ? a : a < least ? least : most;
}
