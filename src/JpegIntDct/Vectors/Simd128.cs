using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace JpegIntDct.Vectors;

/// <summary>SSE4.1 or Arm's AdvSimd.</summary>
internal readonly unsafe struct Simd128 : ISimd<V128>
{
    public static bool IsSupported => Sse41.IsSupported || AdvSimd.Arm64.IsSupported;

    public static int Bytes => 16;

    [MethodImpl(Jit.Inline)]
    public static V128 Load(void* source) => Vector128.Load((short*)source);

    [MethodImpl(Jit.Inline)]
    public static V128 Splat16(int value) => Vector128.Create((short)value);

    [MethodImpl(Jit.Inline)]
    public static V128 Splat32(int value) => Vector128.Create(value).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 SplatPair(int first, int second) => Vector128.Create((second << 16) | (first & 0xFFFF)).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 Add16(V128 a, V128 b) => a + b;

    [MethodImpl(Jit.Inline)]
    public static V128 Subtract16(V128 a, V128 b) => a - b;

    [MethodImpl(Jit.Inline)]
    public static V128 Add32(V128 a, V128 b) => (a.AsInt32() + b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 Subtract32(V128 a, V128 b) => (a.AsInt32() - b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 Splat<TE>(TE value) => Vector128.Create(value).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 Add<TE>(V128 a, V128 b) => (a.As<short, TE>() + b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 Subtract<TE>(V128 a, V128 b) => (a.As<short, TE>() - b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 Multiply<TE>(V128 a, V128 b) => (a.As<short, TE>() * b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 Min<TE>(V128 a, V128 b) => Vector128.Min(a.As<short, TE>(), b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 Max<TE>(V128 a, V128 b) => Vector128.Max(a.As<short, TE>(), b.As<short, TE>()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static bool AnyGreater<TE>(V128 a, V128 b) => Vector128.GreaterThanAny(a.As<short, TE>(), b.As<short, TE>());

    [MethodImpl(Jit.Inline)]
    public static V128 Fuse<TE>(V128 a, V128 b, V128 c) => typeof(TE) == typeof(float)
        ? Vector128.MultiplyAddEstimate(a.AsSingle(), b.AsSingle(), c.AsSingle()).AsInt16()
        : Vector128.MultiplyAddEstimate(a.AsDouble(), b.AsDouble(), c.AsDouble()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 And(V128 a, V128 b) => a & b;

    [MethodImpl(Jit.Inline)]
    public static V128 Or(V128 a, V128 b) => a | b;

    [MethodImpl(Jit.Inline)]
    public static V128 Xor(V128 a, V128 b) => a ^ b;

    [MethodImpl(Jit.Inline)]
    public static V128 ShiftLeft16(V128 a, int count) => a << count;

    [MethodImpl(Jit.Inline)]
    public static V128 ShiftRight16(V128 a, int count) => a >> count;

    [MethodImpl(Jit.Inline)]
    public static V128 ShiftRight32(V128 a, int count) => (a.AsInt32() >> count).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 Abs16(V128 a) => Vector128.Abs(a);

    [MethodImpl(Jit.Inline)]
    public static V128 Multiply16(V128 a, V128 b) => a * b;

    [MethodImpl(Jit.Inline)]
    public static V128 MultiplyHigh(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.MultiplyHigh(a.AsUInt16(), b.AsUInt16()).AsInt16()
        : AdvSimd.Arm64.UnzipOdd(
            AdvSimd.MultiplyWideningLower(a.AsUInt16().GetLower(), b.AsUInt16().GetLower()).AsInt16(),
            AdvSimd.MultiplyWideningUpper(a.AsUInt16(), b.AsUInt16()).AsInt16());

    [MethodImpl(Jit.Inline)]
    public static V128 MultiplyHighSigned(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.MultiplyHigh(a, b)
        : AdvSimd.Arm64.UnzipOdd(
            AdvSimd.MultiplyWideningLower(a.GetLower(), b.GetLower()).AsInt16(),
            AdvSimd.MultiplyWideningUpper(a, b).AsInt16());

    [MethodImpl(Jit.Inline)]
    public static V128 MultiplyRound(V128 a, V128 b) => Sse41.IsSupported
        ? Ssse3.MultiplyHighRoundScale(a, b)
        : AdvSimd.MultiplyRoundedDoublingSaturateHigh(a, b);

    [MethodImpl(Jit.Inline)]
    public static V128 MultiplyAdd(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.MultiplyAddAdjacent(a, b).AsInt16()
        : AdvSimd.Arm64.AddPairwise(AdvSimd.MultiplyWideningLower(a.GetLower(), b.GetLower()), AdvSimd.MultiplyWideningUpper(a, b))
            .AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 MultiplyAddBytes(V128 a, V128 b) => Sse41.IsSupported
        ? Ssse3.MultiplyAddAdjacent(a.AsByte(), b.AsSByte())
        : ((a & Vector128.Create((short)255)) * ((b << 8) >> 8)) + ((a >>> 8) * (b >> 8));

    [MethodImpl(Jit.Inline)]
    public static V128 Pack32(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.PackSignedSaturate(a.AsInt32(), b.AsInt32())
        : AdvSimd.ExtractNarrowingSaturateUpper(AdvSimd.ExtractNarrowingSaturateLower(a.AsInt32()), b.AsInt32());

    [MethodImpl(Jit.Inline)]
    public static V128 Pack16(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.PackUnsignedSaturate(a, b).AsInt16()
        : AdvSimd.ExtractNarrowingSaturateUnsignedUpper(AdvSimd.ExtractNarrowingSaturateUnsignedLower(a), b).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 Shuffle(V128 a, V128 indices) => Sse41.IsSupported
        ? Ssse3.Shuffle(a.AsByte(), indices.AsByte()).AsInt16()
        : AdvSimd.Arm64.VectorTableLookup(a.AsByte(), indices.AsByte()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 ZipLow8(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.UnpackLow(a.AsByte(), b.AsByte()).AsInt16()
        : AdvSimd.Arm64.ZipLow(a.AsByte(), b.AsByte()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 ZipHigh8(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.UnpackHigh(a.AsByte(), b.AsByte()).AsInt16()
        : AdvSimd.Arm64.ZipHigh(a.AsByte(), b.AsByte()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 ZipLow16(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.UnpackLow(a, b)
        : AdvSimd.Arm64.ZipLow(a, b);

    [MethodImpl(Jit.Inline)]
    public static V128 ZipHigh16(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.UnpackHigh(a, b)
        : AdvSimd.Arm64.ZipHigh(a, b);

    [MethodImpl(Jit.Inline)]
    public static V128 ZipLow32(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.UnpackLow(a.AsInt32(), b.AsInt32()).AsInt16()
        : AdvSimd.Arm64.ZipLow(a.AsInt32(), b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 ZipHigh32(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.UnpackHigh(a.AsInt32(), b.AsInt32()).AsInt16()
        : AdvSimd.Arm64.ZipHigh(a.AsInt32(), b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 Evens32(V128 a, V128 b) => Sse41.IsSupported
        ? Sse.Shuffle(a.AsSingle(), b.AsSingle(), 0b10_00_10_00).AsInt16()
        : AdvSimd.Arm64.UnzipEven(a.AsInt32(), b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 Odds32(V128 a, V128 b) => Sse41.IsSupported
        ? Sse.Shuffle(a.AsSingle(), b.AsSingle(), 0b11_01_11_01).AsInt16()
        : AdvSimd.Arm64.UnzipOdd(a.AsInt32(), b.AsInt32()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 ZipLow64(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.UnpackLow(a.AsInt64(), b.AsInt64()).AsInt16()
        : AdvSimd.Arm64.ZipLow(a.AsInt64(), b.AsInt64()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 ZipHigh64(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.UnpackHigh(a.AsInt64(), b.AsInt64()).AsInt16()
        : AdvSimd.Arm64.ZipHigh(a.AsInt64(), b.AsInt64()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 SplatLane(Vector128<byte> lane) => lane.AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 LoadLane(void* source) => Load(source);

    [MethodImpl(Jit.Inline)]
    public static V128 LoadLanes(void* source, nint step) => Load(source);

    [MethodImpl(Jit.Inline)]
    public static V128 LoadWidened(byte* source) =>
        Vector128.WidenLower(Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<ulong>(source)).AsByte()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 WithSign(V128 a, V128 sign) => Sse41.IsSupported ? Ssse3.Sign(a, sign) : (a ^ (sign >> 15)) - (sign >> 15);

    [MethodImpl(Jit.Inline)]
    public static V128 Select(V128 mask, V128 a, V128 b) => Vector128.ConditionalSelect(mask, a, b);

    [MethodImpl(Jit.Inline)]
    public static V128 GroupHalves(V128 a) => a;

    [MethodImpl(Jit.Inline)]
    public static V128 SpreadHalves(V128 a) => a;

    [MethodImpl(Jit.Inline)]
    public static void Store(V128 a, void* target) => a.Store((short*)target);

    [MethodImpl(Jit.Inline)]
    public static void StoreLanes(V128 a, void* target, nint step) => Store(a, target);

    [MethodImpl(Jit.Inline)]
    public static void StoreInTurn(V128 a, V128 b, V128 c, byte* target)
    {
        Store(a, target);
        Store(b, target + 16);
        Store(c, target + 32);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreHalves(V128 a, void* low, void* high)
    {
        Unsafe.WriteUnaligned(low, a.AsUInt64().ToScalar());
        Unsafe.WriteUnaligned(high, a.AsUInt64().GetElement(1));
    }

    [MethodImpl(Jit.Inline)]
    public static V128 ShiftRightUnsigned16(V128 a, int count) => a >>> count;

    [MethodImpl(Jit.Inline)]
    public static V128 Min16(V128 a, V128 b) => Vector128.Min(a.AsUInt16(), b.AsUInt16()).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static V128 PackSigned16(V128 a, V128 b) => Sse41.IsSupported
        ? Sse2.PackSignedSaturate(a, b).AsInt16()
        : AdvSimd.ExtractNarrowingSaturateUpper(AdvSimd.ExtractNarrowingSaturateLower(a), b).AsInt16();

    [MethodImpl(Jit.Inline)]
    public static ulong ZeroBytes(V128 a) => Vector128.Equals(a.AsByte(), Vector128<byte>.Zero).ExtractMostSignificantBits();
}
