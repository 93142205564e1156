namespace JpegIntDct.Vectors;

/// <summary>Rearrangements within lanes that several kernels share.</summary>
internal static class Lanes<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    /// <summary>Transposes the 4×4 matrix of 32-bit elements in each lane.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Transpose32(ref TV a, ref TV b, ref TV c, ref TV d)
    {
        TV lowAB = TS.ZipLow32(a, b), highAB = TS.ZipHigh32(a, b);
        TV lowCD = TS.ZipLow32(c, d), highCD = TS.ZipHigh32(c, d);
        a = TS.ZipLow64(lowAB, lowCD);
        b = TS.ZipHigh64(lowAB, lowCD);
        c = TS.ZipLow64(highAB, highCD);
        d = TS.ZipHigh64(highAB, highCD);
    }

    /// <summary>Transposes the 8×8 matrix of 16-bit elements in each lane.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Transpose16(ref TV r0, ref TV r1, ref TV r2, ref TV r3, ref TV r4, ref TV r5, ref TV r6, ref TV r7)
    {
        TV a = TS.ZipLow16(r0, r1), b = TS.ZipLow16(r2, r3), c = TS.ZipLow16(r4, r5), d = TS.ZipLow16(r6, r7);
        TV e = TS.ZipHigh16(r0, r1), f = TS.ZipHigh16(r2, r3), g = TS.ZipHigh16(r4, r5), h = TS.ZipHigh16(r6, r7);
        Transpose32(ref a, ref b, ref c, ref d);
        Transpose32(ref e, ref f, ref g, ref h);
        r0 = a;
        r1 = b;
        r2 = c;
        r3 = d;
        r4 = e;
        r5 = f;
        r6 = g;
        r7 = h;
    }
}
