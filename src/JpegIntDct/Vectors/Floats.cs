using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace JpegIntDct.Vectors;

/// <summary>
/// Sixteen floats, on every processor. Each operation gives the bits that IEEE 754 gives one lane at a time, and none is fused,
/// so code written with them has the same result everywhere. The runtime splits them to fit narrower registers.
/// </summary>
/// <remarks>Results are only defined for finite operands, and <see cref="Min"/> and <see cref="Max"/> may give either zero.</remarks>
internal readonly struct Floats
{
    public const int Count = 16;

    private readonly Vector512<float> _lanes;

    [MethodImpl(Jit.Inline)]
    private Floats(Vector512<float> lanes) => _lanes = lanes;

    /// <summary>0 to 15.</summary>
    public static Floats Indices
    {
        [MethodImpl(Jit.Inline)]
        get => new(Vector512<float>.Indices);
    }

    public float this[int lane] => _lanes[lane];

    [MethodImpl(Jit.Inline)]
    public static implicit operator Floats(float value) => new(Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Floats operator +(Floats a, Floats b) => new(a._lanes + b._lanes);

    [MethodImpl(Jit.Inline)]
    public static Floats operator -(Floats a, Floats b) => new(a._lanes - b._lanes);

    [MethodImpl(Jit.Inline)]
    public static Floats operator *(Floats a, Floats b) => new(a._lanes * b._lanes);

    [MethodImpl(Jit.Inline)]
    public static Floats operator /(Floats a, Floats b) => new(a._lanes / b._lanes);

    [MethodImpl(Jit.Inline)]
    public static Floats Load(ReadOnlySpan<float> values) => new(Vector512.Create(values));

    [MethodImpl(Jit.Inline)]
    public static Floats Load(ReadOnlySpan<short> values) =>
        new(Vector512.ConvertToSingle(Avx512F.IsSupported
            ? Avx512F.ConvertToVector512Int32(Vector256.Create(values))
            : Vector512.WidenLower(Vector256.Create(values).ToVector512Unsafe())));

    [MethodImpl(Jit.Inline)]
    public static Floats Load(ReadOnlySpan<byte> values) =>
        new(Vector512.ConvertToSingle(Avx512F.IsSupported
            ? Avx512F.ConvertToVector512Int32(Vector128.Create(values))
            : Vector512.WidenLower(Vector256.WidenLower(Vector128.Create(values).ToVector256Unsafe()).AsInt16().ToVector512Unsafe())));

    [MethodImpl(Jit.Inline)]
    public static Floats Min(Floats a, Floats b) => new(Vector512.MinNative(a._lanes, b._lanes));

    [MethodImpl(Jit.Inline)]
    public static Floats Max(Floats a, Floats b) => new(Vector512.MaxNative(a._lanes, b._lanes));

    [MethodImpl(Jit.Inline)]
    public static Floats Abs(Floats a) => new(Vector512.Abs(a._lanes));

    [MethodImpl(Jit.Inline)]
    public static Floats Sqrt(Floats a) => new(Vector512.Sqrt(a._lanes));

    /// <summary>The nearest whole number; of two, the even one.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Round(Floats a) => new(Vector512.Round(a._lanes));

    /// <summary>Negates <paramref name="a"/> where <paramref name="sign"/> has its sign bit set.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats WithSign(Floats a, Floats sign) => new(a._lanes ^ (sign._lanes & Vector512.Create(-0f)));

    /// <summary><c>a &lt; b ? then : otherwise</c>.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats IfLess(Floats a, Floats b, Floats then, Floats otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._lanes, b._lanes), then._lanes, otherwise._lanes));

    /// <summary>A bit for each lane where a is less than b.</summary>
    [MethodImpl(Jit.Inline)]
    public static uint WhereLess(Floats a, Floats b) => (uint)Vector512.LessThan(a._lanes, b._lanes).ExtractMostSignificantBits();

    /// <summary>The base-2 logarithm of a positive number, rounded down; −127 for zero.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Exponent(Floats a) => new(Vector512.ConvertToSingle((a._lanes.AsInt32() >>> 23) - Vector512.Create(127)));

    /// <summary>2 to the power of a whole number from −126 to 127.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats PowerOfTwo(Floats whole) =>
        new(((Vector512.ConvertToInt32Native(whole._lanes) + Vector512.Create(127)) << 23).AsSingle());

    /// <summary>The bits of two whole numbers as 16-bit integers, first then second. They are only for moving and storing.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Pair(Floats first, Floats second) => new(
        ((Vector512.ConvertToInt32Native(first._lanes) & Vector512.Create(0xFFFF)) | (Vector512.ConvertToInt32Native(second._lanes) << 16))
            .AsSingle());

    /// <summary>Turns whole numbers into the form that <see cref="Lookup"/> takes.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats ToIndex(Floats whole) => new(Vector512.ConvertToInt32Native(whole._lanes).AsSingle());

    /// <summary>For each lane of a <see cref="ToIndex"/>, the table's lane of that number, modulo 16.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Lookup(Floats table, Floats index) => Avx512F.IsSupported
        ? new(Avx512F.PermuteVar16x32(table._lanes, index._lanes.AsInt32()))
        : LookupByParts(table._lanes, index._lanes.AsInt32());

    /// <summary>The even lanes of a and then of b, and likewise the odd ones.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Unzip(Floats a, Floats b, out Floats evens, out Floats odds)
    {
        if (Avx512F.IsSupported)
        {
            Vector512<int> even = Vector512.Create(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
            evens = new(Avx512F.PermuteVar16x32x2(a._lanes, even, b._lanes));
            odds = new(Avx512F.PermuteVar16x32x2(a._lanes, even + Vector512<int>.One, b._lanes));
        }
        else
        {
            UnzipByParts(a._lanes, b._lanes, out evens, out odds);
        }
    }

    /// <summary>The inverse of <see cref="Unzip"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Zip(Floats evens, Floats odds, out Floats a, out Floats b)
    {
        if (Avx512F.IsSupported)
        {
            Vector512<int> low = Vector512.Create(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
            a = new(Avx512F.PermuteVar16x32x2(evens._lanes, low, odds._lanes));
            b = new(Avx512F.PermuteVar16x32x2(evens._lanes, low + Vector512.Create(8), odds._lanes));
        }
        else
        {
            ZipByParts(evens._lanes, odds._lanes, out a, out b);
        }
    }

    /// <summary>The vectors that start on cache lines within <paramref name="room"/>, which must have one vector to spare.</summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe Span<Floats> Aligned(Span<Floats> room)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(room);
        int skip = (int)(-(nint)Unsafe.AsPointer(ref bytes[0]) & 63);
        return MemoryMarshal.Cast<byte, Floats>(bytes.Slice(skip, bytes.Length - 64));
    }

    /// <summary>Stores whole numbers that fit 16 bits.</summary>
    [MethodImpl(Jit.Inline)]
    public void Store(Span<short> target)
    {
        Vector512<int> whole = Vector512.ConvertToInt32Native(_lanes);
        (Avx512F.IsSupported ? Avx512F.ConvertToVector256Int16(whole) : Vector256.Narrow(whole.GetLower(), whole.GetUpper()))
            .CopyTo(target);
    }

    /// <summary>Adds the upper half to the lower, until one lane is left.</summary>
    [MethodImpl(Jit.Inline)]
    public float Sum()
    {
        Vector256<float> eight = _lanes.GetLower() + _lanes.GetUpper();
        Vector128<float> four = eight.GetLower() + eight.GetUpper();
        return four[0] + four[2] + (four[1] + four[3]);
    }

    [MethodImpl(Jit.Kernel)]
    private static Floats LookupByParts(Vector512<float> table, Vector512<int> index) =>
        new(Vector512.Create(LookupEight(table, index.GetLower()), LookupEight(table, index.GetUpper())));

    [MethodImpl(Jit.Inline)]
    private static Vector256<float> LookupEight(Vector512<float> table, Vector256<int> index) => Avx2.IsSupported
        ? Avx.BlendVariable(
            Avx2.PermuteVar8x32(table.GetLower(), index), Avx2.PermuteVar8x32(table.GetUpper(), index), (index << 28).AsSingle())
        : Vector256.Create(LookupFour(table, index.GetLower()), LookupFour(table, index.GetUpper()));

    /// <summary>A shuffle gives zero for an index that is out of its range.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector128<float> LookupFour(Vector512<float> table, Vector128<int> index)
    {
        index &= Vector128.Create(15);
        return Vector128.Shuffle(table.GetLower().GetLower(), index)
            | Vector128.Shuffle(table.GetLower().GetUpper(), index - Vector128.Create(4))
            | Vector128.Shuffle(table.GetUpper().GetLower(), index - Vector128.Create(8))
            | Vector128.Shuffle(table.GetUpper().GetUpper(), index - Vector128.Create(12));
    }

    [MethodImpl(Jit.Kernel)]
    private static void UnzipByParts(Vector512<float> a, Vector512<float> b, out Floats evens, out Floats odds)
    {
        (Vector256<float> a0, Vector256<float> a1, Vector256<float> b0, Vector256<float> b1) =
            (a.GetLower(), a.GetUpper(), b.GetLower(), b.GetUpper());
        evens = new(Vector512.Create(Vector256.Create(Evens(a0), Evens(a1)), Vector256.Create(Evens(b0), Evens(b1))));
        odds = new(Vector512.Create(Vector256.Create(Odds(a0), Odds(a1)), Vector256.Create(Odds(b0), Odds(b1))));
    }

    [MethodImpl(Jit.Kernel)]
    private static void ZipByParts(Vector512<float> evens, Vector512<float> odds, out Floats a, out Floats b)
    {
        (Vector256<float> e0, Vector256<float> e1, Vector256<float> o0, Vector256<float> o1) =
            (evens.GetLower(), evens.GetUpper(), odds.GetLower(), odds.GetUpper());
        a = new(Vector512.Create(Zip(e0.GetLower(), o0.GetLower()), Zip(e0.GetUpper(), o0.GetUpper())));
        b = new(Vector512.Create(Zip(e1.GetLower(), o1.GetLower()), Zip(e1.GetUpper(), o1.GetUpper())));
    }

    [MethodImpl(Jit.Inline)]
    private static Vector128<float> Evens(Vector256<float> a) =>
        Sse.IsSupported ? Sse.Shuffle(a.GetLower(), a.GetUpper(), 0b10_00_10_00)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.UnzipEven(a.GetLower(), a.GetUpper())
        : Vector128.Create(a[0], a[2], a[4], a[6]);

    [MethodImpl(Jit.Inline)]
    private static Vector128<float> Odds(Vector256<float> a) =>
        Sse.IsSupported ? Sse.Shuffle(a.GetLower(), a.GetUpper(), 0b11_01_11_01)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.UnzipOdd(a.GetLower(), a.GetUpper())
        : Vector128.Create(a[1], a[3], a[5], a[7]);

    [MethodImpl(Jit.Inline)]
    private static Vector256<float> Zip(Vector128<float> a, Vector128<float> b) =>
        Sse.IsSupported ? Vector256.Create(Sse.UnpackLow(a, b), Sse.UnpackHigh(a, b))
        : AdvSimd.Arm64.IsSupported ? Vector256.Create(AdvSimd.Arm64.ZipLow(a, b), AdvSimd.Arm64.ZipHigh(a, b))
        : Vector256.Create(a[0], b[0], a[1], b[1], a[2], b[2], a[3], b[3]);
}
