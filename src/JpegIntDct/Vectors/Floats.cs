using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace JpegIntDct.Vectors;

/// <summary>
/// Sixteen floats, on every processor. Each operation gives the bits that IEEE 754 gives one lane at a time, and none is fused,
/// so code written with them has the same result everywhere. Without AVX-512 they are two halves.
/// </summary>
/// <remarks>Results are only defined for finite operands, and <see cref="Min"/> and <see cref="Max"/> may give either zero.</remarks>
internal readonly struct Floats
{
    public const int Count = 16;

    private readonly Vector512<float> _lanes;

    [MethodImpl(Jit.Inline)]
    private Floats(Vector512<float> lanes) => _lanes = lanes;

    /// <summary>
    /// The runtime can split a wide vector by itself, but with so many temporaries that the compiler stops inlining.
    /// For the same reason the commonest operations change their first operand in place.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private Floats(Vector256<float> low, Vector256<float> high)
    {
        Unsafe.SkipInit(out this);
        Unsafe.As<Floats, Halves>(ref this).Low = low;
        Unsafe.As<Floats, Halves>(ref this).High = high;
    }

    /// <summary>0 to 15.</summary>
    public static Floats Indices
    {
        [MethodImpl(Jit.Inline)]
        get => Avx512F.IsSupported
            ? new(Vector512<float>.Indices)
            : new(Vector256.Create(0f, 1, 2, 3, 4, 5, 6, 7), Vector256.Create(8f, 9, 10, 11, 12, 13, 14, 15));
    }

    private Vector256<float> Low
    {
        [MethodImpl(Jit.Inline)]
        get => Unsafe.As<Floats, Halves>(ref Unsafe.AsRef(in this)).Low;
    }

    private Vector256<float> High
    {
        [MethodImpl(Jit.Inline)]
        get => Unsafe.As<Floats, Halves>(ref Unsafe.AsRef(in this)).High;
    }

    public float this[int lane] => _lanes[lane];

    [MethodImpl(Jit.Inline)]
    public static implicit operator Floats(float value) => Avx512F.IsSupported
        ? new(Vector512.Create(value))
        : new(Vector256.Create(value), Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Floats operator +(Floats a, Floats b)
    {
        if (Avx512F.IsSupported)
        {
            return new(a._lanes + b._lanes);
        }

        Unsafe.As<Floats, Halves>(ref a).Low = Unsafe.As<Floats, Halves>(ref a).Low + Unsafe.As<Floats, Halves>(ref b).Low;
        Unsafe.As<Floats, Halves>(ref a).High = Unsafe.As<Floats, Halves>(ref a).High + Unsafe.As<Floats, Halves>(ref b).High;
        return a;
    }

    [MethodImpl(Jit.Inline)]
    public static Floats operator -(Floats a, Floats b)
    {
        if (Avx512F.IsSupported)
        {
            return new(a._lanes - b._lanes);
        }

        Unsafe.As<Floats, Halves>(ref a).Low = Unsafe.As<Floats, Halves>(ref a).Low - Unsafe.As<Floats, Halves>(ref b).Low;
        Unsafe.As<Floats, Halves>(ref a).High = Unsafe.As<Floats, Halves>(ref a).High - Unsafe.As<Floats, Halves>(ref b).High;
        return a;
    }

    [MethodImpl(Jit.Inline)]
    public static Floats operator *(Floats a, Floats b)
    {
        if (Avx512F.IsSupported)
        {
            return new(a._lanes * b._lanes);
        }

        Unsafe.As<Floats, Halves>(ref a).Low = Unsafe.As<Floats, Halves>(ref a).Low * Unsafe.As<Floats, Halves>(ref b).Low;
        Unsafe.As<Floats, Halves>(ref a).High = Unsafe.As<Floats, Halves>(ref a).High * Unsafe.As<Floats, Halves>(ref b).High;
        return a;
    }

    [MethodImpl(Jit.Inline)]
    public static Floats operator /(Floats a, Floats b) => Avx512F.IsSupported
        ? new(a._lanes / b._lanes)
        : new(a.Low / b.Low, a.High / b.High);

    [MethodImpl(Jit.Inline)]
    public static Floats Load(ReadOnlySpan<float> values) => new(Vector512.Create(values));

    [MethodImpl(Jit.Inline)]
    public static Floats Load(ReadOnlySpan<short> values) => Avx512F.IsSupported
        ? new(Vector512.ConvertToSingle(Avx512F.ConvertToVector512Int32(Vector256.Create(values))))
        : Widen(Vector256.Create(values));

    [MethodImpl(Jit.Inline)]
    public static Floats Load(ReadOnlySpan<byte> values) => Avx512F.IsSupported
        ? new(Vector512.ConvertToSingle(Avx512F.ConvertToVector512Int32(Vector128.Create(values))))
        : Widen(Vector256.WidenLower(Vector128.Create(values).ToVector256Unsafe()).AsInt16());

    [MethodImpl(Jit.Inline)]
    public static Floats Min(Floats a, Floats b)
    {
        if (Avx512F.IsSupported)
        {
            return new(Vector512.MinNative(a._lanes, b._lanes));
        }

        Unsafe.As<Floats, Halves>(ref a).Low =
            Vector256.MinNative(Unsafe.As<Floats, Halves>(ref a).Low, Unsafe.As<Floats, Halves>(ref b).Low);
        Unsafe.As<Floats, Halves>(ref a).High =
            Vector256.MinNative(Unsafe.As<Floats, Halves>(ref a).High, Unsafe.As<Floats, Halves>(ref b).High);
        return a;
    }

    [MethodImpl(Jit.Inline)]
    public static Floats Max(Floats a, Floats b) => Avx512F.IsSupported
        ? new(Vector512.MaxNative(a._lanes, b._lanes))
        : new(Vector256.MaxNative(a.Low, b.Low), Vector256.MaxNative(a.High, b.High));

    [MethodImpl(Jit.Inline)]
    public static Floats Abs(Floats a) => Avx512F.IsSupported
        ? new(Vector512.Abs(a._lanes))
        : new(Vector256.Abs(a.Low), Vector256.Abs(a.High));

    [MethodImpl(Jit.Inline)]
    public static Floats Sqrt(Floats a) => Avx512F.IsSupported
        ? new(Vector512.Sqrt(a._lanes))
        : new(Vector256.Sqrt(a.Low), Vector256.Sqrt(a.High));

    /// <summary>The nearest whole number; of two, the even one.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Round(Floats a) => Avx512F.IsSupported
        ? new(Vector512.Round(a._lanes))
        : new(Vector256.Round(a.Low), Vector256.Round(a.High));

    /// <summary>Negates <paramref name="a"/> where <paramref name="sign"/> has its sign bit set.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats WithSign(Floats a, Floats sign) => Avx512F.IsSupported
        ? new(a._lanes ^ (sign._lanes & Vector512.Create(-0f)))
        : new(a.Low ^ (sign.Low & Vector256.Create(-0f)), a.High ^ (sign.High & Vector256.Create(-0f)));

    /// <summary><c>a &lt; b ? then : otherwise</c>.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats IfLess(Floats a, Floats b, Floats then, Floats otherwise)
    {
        if (Avx512F.IsSupported)
        {
            return new(Vector512.ConditionalSelect(Vector512.LessThan(a._lanes, b._lanes), then._lanes, otherwise._lanes));
        }

        Unsafe.As<Floats, Halves>(ref a).Low = Vector256.ConditionalSelect(
            Vector256.LessThan(Unsafe.As<Floats, Halves>(ref a).Low, Unsafe.As<Floats, Halves>(ref b).Low),
            Unsafe.As<Floats, Halves>(ref then).Low, Unsafe.As<Floats, Halves>(ref otherwise).Low);
        Unsafe.As<Floats, Halves>(ref a).High = Vector256.ConditionalSelect(
            Vector256.LessThan(Unsafe.As<Floats, Halves>(ref a).High, Unsafe.As<Floats, Halves>(ref b).High),
            Unsafe.As<Floats, Halves>(ref then).High, Unsafe.As<Floats, Halves>(ref otherwise).High);
        return a;
    }

    /// <summary>A bit for each lane where a is less than b.</summary>
    [MethodImpl(Jit.Inline)]
    public static uint WhereLess(Floats a, Floats b) => Avx512F.IsSupported
        ? (uint)Vector512.LessThan(a._lanes, b._lanes).ExtractMostSignificantBits()
        : Vector256.LessThan(a.Low, b.Low).ExtractMostSignificantBits()
            | (Vector256.LessThan(a.High, b.High).ExtractMostSignificantBits() << 8);

    /// <summary>The base-2 logarithm of a positive number, rounded down; −127 for zero.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Exponent(Floats a) => Avx512F.IsSupported
        ? new(Vector512.ConvertToSingle((a._lanes.AsInt32() >>> 23) - Vector512.Create(127)))
        : new(
            Vector256.ConvertToSingle((a.Low.AsInt32() >>> 23) - Vector256.Create(127)),
            Vector256.ConvertToSingle((a.High.AsInt32() >>> 23) - Vector256.Create(127)));

    /// <summary>2 to the power of a whole number from −126 to 127.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats PowerOfTwo(Floats whole) => Avx512F.IsSupported
        ? new(((Vector512.ConvertToInt32Native(whole._lanes) + Vector512.Create(127)) << 23).AsSingle())
        : new(
            ((Vector256.ConvertToInt32Native(whole.Low) + Vector256.Create(127)) << 23).AsSingle(),
            ((Vector256.ConvertToInt32Native(whole.High) + Vector256.Create(127)) << 23).AsSingle());

    /// <summary>The bits of two whole numbers as 16-bit integers, first then second. They are only for moving and storing.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Pair(Floats first, Floats second) => Avx512F.IsSupported
        ? new(((Vector512.ConvertToInt32Native(first._lanes) & Vector512.Create(0xFFFF))
            | (Vector512.ConvertToInt32Native(second._lanes) << 16)).AsSingle())
        : new(Pair(first.Low, second.Low), Pair(first.High, second.High));

    /// <summary>Turns whole numbers into the form that <see cref="Lookup"/> takes.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats ToIndex(Floats whole) => Avx512F.IsSupported
        ? new(Vector512.ConvertToInt32Native(whole._lanes).AsSingle())
        : new(Vector256.ConvertToInt32Native(whole.Low).AsSingle(), Vector256.ConvertToInt32Native(whole.High).AsSingle());

    /// <summary>For each lane of a <see cref="ToIndex"/>, the table's lane of that number, modulo 16.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Lookup(Floats table, Floats index) => Avx512F.IsSupported
        ? new(Avx512F.PermuteVar16x32(table._lanes, index._lanes.AsInt32()))
        : new(LookupEight(table, index.Low.AsInt32()), LookupEight(table, index.High.AsInt32()));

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
            evens = new(Evens(a.Low, a.High), Evens(b.Low, b.High));
            odds = new(Odds(a.Low, a.High), Odds(b.Low, b.High));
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
            a = Zip(evens.Low, odds.Low);
            b = Zip(evens.High, odds.High);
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
    public void Store(Span<short> target) => (Avx512F.IsSupported
        ? Avx512F.ConvertToVector256Int16(Vector512.ConvertToInt32Native(_lanes))
        : Vector256.Narrow(Vector256.ConvertToInt32Native(Low), Vector256.ConvertToInt32Native(High))).CopyTo(target);

    /// <summary>Adds the upper half to the lower, until one lane is left.</summary>
    [MethodImpl(Jit.Inline)]
    public float Sum()
    {
        Vector256<float> eight = _lanes.GetLower() + _lanes.GetUpper();
        Vector128<float> four = eight.GetLower() + eight.GetUpper();
        return four[0] + four[2] + (four[1] + four[3]);
    }

    [MethodImpl(Jit.Inline)]
    private static Floats Widen(Vector256<short> values) =>
        new(Vector256.ConvertToSingle(Vector256.WidenLower(values)), Vector256.ConvertToSingle(Vector256.WidenUpper(values)));

    [MethodImpl(Jit.Inline)]
    private static Vector256<float> Pair(Vector256<float> first, Vector256<float> second) =>
        ((Vector256.ConvertToInt32Native(first) & Vector256.Create(0xFFFF)) | (Vector256.ConvertToInt32Native(second) << 16)).AsSingle();

    [MethodImpl(Jit.Inline)]
    private static Vector256<float> LookupEight(Floats table, Vector256<int> index) => Avx2.IsSupported
        ? Avx.BlendVariable(Avx2.PermuteVar8x32(table.Low, index), Avx2.PermuteVar8x32(table.High, index), (index << 28).AsSingle())
        : Vector256.Create(LookupFour(table, index.GetLower()), LookupFour(table, index.GetUpper()));

    /// <summary>A shuffle gives zero for an index that is out of its range.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector128<float> LookupFour(Floats table, Vector128<int> index)
    {
        index &= Vector128.Create(15);
        return Vector128.Shuffle(table.Low.GetLower(), index)
            | Vector128.Shuffle(table.Low.GetUpper(), index - Vector128.Create(4))
            | Vector128.Shuffle(table.High.GetLower(), index - Vector128.Create(8))
            | Vector128.Shuffle(table.High.GetUpper(), index - Vector128.Create(12));
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<float> Evens(Vector256<float> a, Vector256<float> b) => Avx2.IsSupported
        ? Avx2.Permute4x64(Avx.Shuffle(a, b, 0b10_00_10_00).AsDouble(), 0b11_01_10_00).AsSingle()
        : Vector256.Create(Evens(a), Evens(b));

    [MethodImpl(Jit.Inline)]
    private static Vector256<float> Odds(Vector256<float> a, Vector256<float> b) => Avx2.IsSupported
        ? Avx2.Permute4x64(Avx.Shuffle(a, b, 0b11_01_11_01).AsDouble(), 0b11_01_10_00).AsSingle()
        : Vector256.Create(Odds(a), Odds(b));

    [MethodImpl(Jit.Inline)]
    private static Floats Zip(Vector256<float> a, Vector256<float> b)
    {
        if (!Avx.IsSupported)
        {
            return new(Zip(a.GetLower(), b.GetLower()), Zip(a.GetUpper(), b.GetUpper()));
        }

        Vector256<float> low = Avx.UnpackLow(a, b), high = Avx.UnpackHigh(a, b);
        return new(Avx.Permute2x128(low, high, 0x20), Avx.Permute2x128(low, high, 0x31));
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

    private struct Halves
    {
        public Vector256<float> Low;
        public Vector256<float> High;
    }
}
